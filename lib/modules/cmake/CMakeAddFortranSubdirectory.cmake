# Its keywords serve only Visual Studio, which has to build the folder as a project of its own.
include(CheckLanguage)

function(cmake_add_fortran_subdirectory folder)
  check_language(Fortran)
  add_subdirectory("${folder}")
endfunction()
