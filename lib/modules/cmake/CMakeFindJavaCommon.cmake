# For copies of FindJava and FindJNI: _JAVA_HOME is the installation that the user named, if any.

set(_JAVA_HOME "")
set(_JAVA_HOME_EXPLICIT 0)
foreach(_tsmake_home IN ITEMS "$ENV{JAVA_HOME}" "${JAVA_HOME}")
  if(IS_DIRECTORY "${_tsmake_home}")
    set(_JAVA_HOME "${_tsmake_home}")
    set(_JAVA_HOME_EXPLICIT 1)
  endif()
endforeach()
