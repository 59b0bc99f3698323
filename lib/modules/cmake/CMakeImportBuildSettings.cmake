# Old package files call this. It has had no effect since CMake 2.8.

function(cmake_import_build_settings file)
  if(file STREQUAL "")
    message(SEND_ERROR "cmake_import_build_settings() needs the name of a file.")
  endif()
endfunction()
