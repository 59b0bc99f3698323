# An imported target's missing include folder is an error only where a target first gets it from an imported library that it names.
touch a.c
try() {
  cat >CMakeLists.txt <<E
cmake_minimum_required(VERSION 3.20)
project(Missing C)
add_library(broken INTERFACE IMPORTED)
set_property(TARGET broken PROPERTY INTERFACE_INCLUDE_DIRECTORIES /no/such/folder)
add_library(own INTERFACE)
target_link_libraries(own INTERFACE broken)
add_library(imported INTERFACE IMPORTED)
target_link_libraries(imported INTERFACE broken)
add_library(a a.c)
target_link_libraries(a $1)
target_include_directories(a PRIVATE $2)
E
  "$CMAKE" -B b -G Ninja >&2 && echo "$*: accepted" || echo "$*: refused"
}
try imported
try 'own broken'
try 'broken own'
try broken '$<TARGET_PROPERTY:broken,INTERFACE_INCLUDE_DIRECTORIES>'
