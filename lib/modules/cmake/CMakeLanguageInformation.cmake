# For a project's own CMake<LANG>Information.cmake. tsmake knows no compiler wrappers, so there is nothing to include.

macro(__cmake_include_compiler_wrapper language)
endmacro()
