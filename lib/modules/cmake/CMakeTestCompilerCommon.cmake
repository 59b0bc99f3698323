# The status lines of a project's own CMakeTest<LANG>Compiler.cmake.

function(PrintTestCompilerStatus language)
  message(CHECK_START "Check for working ${language} compiler: ${CMAKE_${language}_COMPILER}")
endfunction()

function(PrintTestCompilerResult outcome text)
  message(${outcome} "${text}")
endfunction()
