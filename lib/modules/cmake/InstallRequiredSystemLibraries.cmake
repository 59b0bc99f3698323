# Installs the files in CMAKE_INSTALL_SYSTEM_RUNTIME_LIBS. GCC and Clang add none of their own to that list.

if(MSVC)
  message(WARNING "tsmake does not look for Microsoft's run-time DLLs. List them in CMAKE_INSTALL_SYSTEM_RUNTIME_LIBS.")
endif()

block()
  set(folder "${CMAKE_INSTALL_SYSTEM_RUNTIME_DESTINATION}")
  if(NOT folder AND WIN32)
    set(folder bin)
  elseif(NOT folder)
    set(folder lib)
  endif()
  if(CMAKE_INSTALL_SYSTEM_RUNTIME_LIBS AND NOT CMAKE_INSTALL_SYSTEM_RUNTIME_LIBS_SKIP)
    install(PROGRAMS ${CMAKE_INSTALL_SYSTEM_RUNTIME_LIBS}
      DESTINATION "${folder}" COMPONENT "${CMAKE_INSTALL_SYSTEM_RUNTIME_COMPONENT}")
  endif()
endblock()
