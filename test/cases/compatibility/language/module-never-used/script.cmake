# Portable projects include modules for other systems and languages, and then call nothing of them.
include(CheckFortranFunctionExists)
include(CSharpUtilities)
if(COMMAND check_fortran_function_exists)
  message("included")
endif()
