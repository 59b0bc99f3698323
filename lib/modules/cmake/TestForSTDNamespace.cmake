# Sets CMAKE_NO_STD_NAMESPACE if the C++ compiler lacks the namespace std.

include(${CMAKE_CURRENT_LIST_DIR}/Internal/TestForCXXFeature.cmake)
_test_for_cxx_feature(CMAKE_STD_NAMESPACE CMAKE_NO_STD_NAMESPACE
  "#include <vector>\nint main() { return std::vector<int>().empty() ? 0 : 1; }")
