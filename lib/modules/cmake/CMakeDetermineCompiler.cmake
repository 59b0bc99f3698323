# The searches of a project's own CMakeDetermine<LANG>Compiler.cmake.

# Looks for CMAKE_<LANG>_COMPILER_INIT, or else for the programs of CMAKE_<LANG>_COMPILER_LIST.
function(_cmake_find_compiler language)
  set(variable CMAKE_${language}_COMPILER)
  set(names ${${variable}_LIST})
  if(${variable}_INIT)
    set(names ${${variable}_INIT})
  endif()
  find_program(${variable} NAMES ${names} DOC "${language} compiler")
endfunction()

# Gives the full path to a compiler that the user has named, and sets its arguments apart.
function(_cmake_find_compiler_path language)
  set(variable CMAKE_${language}_COMPILER)
  set(words ${${variable}})
  list(POP_FRONT words name)
  find_program(_tsmake_compiler NAMES ${name} NO_CACHE)
  if(_tsmake_compiler)
    set(${variable} "${_tsmake_compiler}" PARENT_SCOPE)
  endif()
  if(words)
    list(JOIN words " " arguments)
    set(${variable}_ARG1 "${arguments}" PARENT_SCOPE)
  endif()
endfunction()
