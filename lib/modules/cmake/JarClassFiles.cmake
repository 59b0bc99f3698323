# Run by the rules of add_jar(). Which class files a source gives is known only once it is compiled.

file(GLOB_RECURSE classes RELATIVE "${FOLDER}" "${PATTERN}")
set(listing "")
foreach(class IN LISTS classes)
  if(STEP STREQUAL "remove")
    file(REMOVE "${FOLDER}/${class}")
  else()
    string(APPEND listing "\"${class}\"\n")
  endif()
endforeach()
file(WRITE "${FOLDER}/java_class_filelist" "${listing}")
