# Sets CMAKE_NO_ANSI_FOR_SCOPE if the C++ compiler lets a loop's variable outlive the loop.

include(${CMAKE_CURRENT_LIST_DIR}/Internal/TestForCXXFeature.cmake)
_test_for_cxx_feature(CMAKE_ANSI_FOR_SCOPE CMAKE_NO_ANSI_FOR_SCOPE
  "int main() { for (int n = 0; n < 1; ++n) {} int n = 0; return n; }")
