# Runs the tests for C++ compilers that are older than the standard.

if(NOT CMAKE_SKIP_COMPATIBILITY_TESTS)
  foreach(_module TestForANSIStreamHeaders CheckIncludeFileCXX TestForSTDNamespace TestForANSIForScope TestForSSTREAM)
    include(${_module})
  endforeach()
endif()
