# An older name for CTest.

cmake_policy(GET CMP0145 _dart_policy)
if(_dart_policy STREQUAL "NEW")
  message(FATAL_ERROR "Policy CMP0145 removes the module Dart. Include CTest instead.")
endif()
include(CTest)
