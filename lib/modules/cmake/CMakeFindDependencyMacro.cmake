# find_dependency(<name> ...): find_package() for package files. It passes QUIET and REQUIRED on, and leaves
# the calling file when the dependency is missing.

macro(find_dependency dependency)
  # Diamonds of dependencies would repeat a search exponentially often.
  string(MD5 _tsmake_dependency_key "${dependency};${ARGN};${${CMAKE_FIND_PACKAGE_NAME}_FIND_REQUIRED}")
  if(NOT _tsmake_dependency_${_tsmake_dependency_key} OR NOT ${dependency}_FOUND)
    set(_tsmake_dependency_options)
    if(${CMAKE_FIND_PACKAGE_NAME}_FIND_QUIETLY)
      list(APPEND _tsmake_dependency_options QUIET)
    endif()
    if(${CMAKE_FIND_PACKAGE_NAME}_FIND_REQUIRED)
      list(APPEND _tsmake_dependency_options REQUIRED)
    endif()
    # Nested calls overwrite variables, so what is needed afterwards waits on a stack.
    get_property(_tsmake_dependency_indirect GLOBAL PROPERTY _CMAKE_${dependency}_TRANSITIVE_DEPENDENCY)
    list(APPEND _tsmake_dependency_stack "${_tsmake_dependency_key}" "was:${_tsmake_dependency_indirect}")

    find_package(${dependency} ${ARGN} ${_tsmake_dependency_options})

    list(POP_BACK _tsmake_dependency_stack _tsmake_dependency_indirect _tsmake_dependency_key)
    if(NOT _tsmake_dependency_indirect STREQUAL "was:False")
      set_property(GLOBAL PROPERTY _CMAKE_${dependency}_TRANSITIVE_DEPENDENCY TRUE)
    endif()
    if(NOT ${dependency}_FOUND)
      set(${CMAKE_FIND_PACKAGE_NAME}_NOT_FOUND_MESSAGE
        "${CMAKE_FIND_PACKAGE_NAME} could not be found because dependency ${dependency} could not be found.")
      set(${CMAKE_FIND_PACKAGE_NAME}_FOUND False)
      return()
    endif()
    set(_tsmake_dependency_${_tsmake_dependency_key} TRUE)
  endif()
endmacro()
