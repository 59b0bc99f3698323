# A provider hears each request, also for content that is there already.
mkdir -p source p/Outer
touch source/CMakeLists.txt
echo 'include(${CMAKE_CURRENT_LIST_DIR}/needs.cmake)
message("@ not unwound")' >p/Outer/OuterConfig.cmake
echo 'find_package(Absent QUIET UNWIND_INCLUDE)
message("@ its own file goes on")' >p/Outer/needs.cmake
cat >provider.cmake <<'END'
macro(provide method name)
  message("@ ${method} ${name}")
endmacro()
cmake_language(SET_DEPENDENCY_PROVIDER provide SUPPORTED_METHODS ${METHOD})
END
cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.25)
project(p NONE)
include(FetchContent)
FetchContent_Declare(Sought SOURCE_DIR ${CMAKE_SOURCE_DIR}/source FIND_PACKAGE_ARGS)
FetchContent_Declare(Override SOURCE_DIR ${CMAKE_SOURCE_DIR}/source OVERRIDE_FIND_PACKAGE)
foreach(round 1 2)
  FetchContent_MakeAvailable(Sought)
  find_package(Override)
endforeach()
find_package(Outer QUIET PATHS p)
message("@ Outer: ${Outer_FOUND}")
END
for method in FIND_PACKAGE FETCHCONTENT_MAKEAVAILABLE_SERIAL; do
  "$CMAKE" -S . -B $method -G Ninja -DCMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake -DMETHOD=$method 2>&1 | grep '^@'
done
