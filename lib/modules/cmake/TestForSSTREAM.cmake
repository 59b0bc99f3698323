# Sets CMAKE_NO_ANSI_STRING_STREAM if the C++ compiler lacks <sstream>.

include(${CMAKE_CURRENT_LIST_DIR}/Internal/TestForCXXFeature.cmake)
_test_for_cxx_feature(CMAKE_HAS_ANSI_STRING_STREAM CMAKE_NO_ANSI_STRING_STREAM
  "#include <sstream>\nint main() { std::ostringstream text; return text.fail(); }")
