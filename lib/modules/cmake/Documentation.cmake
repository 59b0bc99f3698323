# The switches of the documentation framework that VTK once had.

cmake_policy(GET CMP0106 _documentation_policy)
if(_documentation_policy STREQUAL "NEW")
  message(FATAL_ERROR "Policy CMP0106 removes the module Documentation. Use find_package(Doxygen) instead.")
endif()
unset(_documentation_policy)

option(BUILD_DOCUMENTATION "Build the documentation with Doxygen." OFF)
mark_as_advanced(BUILD_DOCUMENTATION)
if(BUILD_DOCUMENTATION)
  foreach(_documentation_tool UnixCommands Doxygen Gnuplot Perl Wget)
    find_package(${_documentation_tool})
  endforeach()
  option(DOCUMENTATION_HTML_HELP "Also build an HTML Help file." OFF)
  option(DOCUMENTATION_HTML_TARZ "Also build an archive of the pages." OFF)
  mark_as_advanced(DOCUMENTATION_HTML_HELP DOCUMENTATION_HTML_TARZ)
endif()
