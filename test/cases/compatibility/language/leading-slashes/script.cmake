# A path keeps exactly two leading slashes. More than two count as one.
foreach(path // /// //c ///c ////c/ //a//b/ /a///b [[\\a\b]])
  file(TO_CMAKE_PATH "${path}" tidy)
  get_filename_component(folder "${path}/x" DIRECTORY)
  message("${path}: ${tidy} ${folder}")
endforeach()
