# In HINTS and PATHS, a component that is a lone * stands for every folder. In variables it is an ordinary name.
set(root "${CMAKE_CURRENT_BINARY_DIR}/tree")
foreach(path a/include/other.h b/include/only.h .hidden/include/hidden.h a/x1/include/deep.h b/cmake/GeoConfig.cmake)
  file(WRITE "${root}/${path}" "")
endforeach()

function(look name)
  find_file(found ${name} ${ARGN} NO_CACHE NO_CMAKE_SYSTEM_PATH)
  string(REPLACE "${root}/" "" line "${name} ${ARGN}: ${found}")
  message("${line}")
endfunction()

look(only.h PATHS ${root}/*/include)
look(only.h HINTS ${root}/* PATH_SUFFIXES include)
look(hidden.h HINTS ${root}/*/include)
look(deep.h PATHS ${root}/*/*/include)
look(deep.h PATHS ${root}/a/x*/include)
look(only.h PATHS ${root} PATH_SUFFIXES */include)
set(CMAKE_INCLUDE_PATH ${root}/*/include)
look(only.h)

find_package(Geo QUIET PATHS ${root}/*)
message("Geo: ${Geo_FOUND}")
file(REMOVE_RECURSE "${root}")
