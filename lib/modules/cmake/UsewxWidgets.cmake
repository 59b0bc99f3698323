# Gives every target of this directory what find_package(wxWidgets) found, apart from the libraries.

if(wxWidgets_FOUND)
  include_directories(SYSTEM ${wxWidgets_INCLUDE_DIRS})
  link_directories(${wxWidgets_LIBRARY_DIRS})
  set_property(DIRECTORY APPEND PROPERTY COMPILE_DEFINITIONS ${wxWidgets_DEFINITIONS})
  foreach(_tsmake_flag IN LISTS wxWidgets_CXX_FLAGS)
    string(APPEND CMAKE_CXX_FLAGS " ${_tsmake_flag}")
  endforeach()
endif()
