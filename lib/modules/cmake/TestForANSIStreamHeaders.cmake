# Sets CMAKE_NO_ANSI_STREAM_HEADERS if the C++ compiler lacks <iostream>.

include(${CMAKE_CURRENT_LIST_DIR}/Internal/TestForCXXFeature.cmake)
_test_for_cxx_feature(CMAKE_ANSI_STREAM_HEADERS CMAKE_NO_ANSI_STREAM_HEADERS
  "#include <iostream>\nint main() { return 0; }")
