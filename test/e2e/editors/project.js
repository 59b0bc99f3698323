// The project that the tests of the language server open.

const TOP = 'CMakeLists.txt';

const FILES = {
  [TOP]: `cmake_minimum_required(VERSION 3.25)
project(mill VERSION 2.5 LANGUAGES C)
list(APPEND CMAKE_MODULE_PATH \${CMAKE_CURRENT_SOURCE_DIR}/cmake)
include(Parts)
option(WITH_SAILS "Whether it has sails" ON)
set(TITLE "«\${PROJECT_NAME}» 😀 \${PROJECT_VERSION}")
add_subdirectory(stones)
find_package(Grain 1.0)
if(WITH_SAILS)
  set(POWER wind)
else()
  set(POWER water)
  add_exectuable(wheel main.c)
endif()
foreach(side IN ITEMS left right)
  add_part(\${side}_arm LENGTH 3)
endforeach()
add_executable(mill main.c)
target_link_libraries(mill PRIVATE stones::upper)
target_compile_definitions(mill PRIVATE $<$<BOOL:\${WITH_SAILS}>:BY_\${POWER}> $<TARGET_FILE_NAME:upper>)
set_target_properties(mill PROPERTIES OUTPUT_NAME upper)
twice(\${POWER} both)
message(STATUS "😀 \${TITLE} \${both}")
`,
  'cmake/Parts.cmake': `# Adds one part.
function(add_part name)
  set(values LENGTH WIDTH)
  cmake_parse_arguments(PARSE_ARGV 1 part "HOLLOW" "\${values}" "")
  add_library(\${name} INTERFACE)
  target_link_libraries(\${name} INTERFACE upper)
endfunction()
macro(twice word out)
  set(\${out} "\${word}\${word}")
endmacro()
`,
  'cmake/FindGrain.cmake': 'set(Grain_FOUND TRUE)\nset(Grain_VERSION 1.4)\n',
  'stones/CMakeLists.txt': `math(EXPR weight "7 * 100")
set(POWER none)
add_library(lower INTERFACE)
target_compile_definitions(lower INTERFACE WEIGHT=\${weight})
add_library(upper STATIC ../main.c)
add_library(stones::upper ALIAS upper)
target_link_libraries(upper PUBLIC lower)
`,
  'main.c': 'int main(void) { return 0; }\n',
};

module.exports = { FILES, TOP };
