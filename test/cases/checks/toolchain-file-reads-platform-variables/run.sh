# In a check, the toolchain file sees the variables that are handed on and the files as they are now, and nothing else.
cat > board.cmake <<'END'
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES BOARD)
get_property(in_check GLOBAL PROPERTY IN_TRY_COMPILE)
if(in_check)
  file(READ ${CMAKE_CURRENT_LIST_DIR}/revision revision)
  add_compile_definitions(BOARD_${BOARD} PRIVATE_${PRIVATE} REVISION_${revision} MODE_$ENV{MODE})
endif()
END
printf A > revision
cat > CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.25)
project(p C)
include(CheckSymbolExists)
macro(look)
  foreach(name ${ARGN})
    unset(FOUND CACHE)
    check_symbol_exists(${name} stddef.h FOUND)
  endforeach()
endmacro()
look(BOARD_one PRIVATE_yes PRIVATE_ REVISION_A)
set(BOARD two)
look(BOARD_one BOARD_two)
file(WRITE ${CMAKE_SOURCE_DIR}/revision B)
look(REVISION_A REVISION_B)
set(ENV{MODE} fast)
look(MODE_fast)
END
"$CMAKE" -S . -B build -G Ninja --toolchain board.cmake -DBOARD=one -DPRIVATE=yes | grep 'Looking.* - '
