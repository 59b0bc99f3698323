# fltk_wrap_ui() runs fluid on each form, and the build folder's headers are found.
printf '#!/bin/sh\necho "$*" >>"$LOG"\ncp "$6" "$3"\necho >"$5"\n' >fluid
chmod +x fluid
mkdir sub
echo '#define A 1' >a.fl
touch sub/b.x.fld
printf '#include "a.h"\nint main() { return A; }\n' >main.cpp
cat >CMakeLists.txt <<'E'
cmake_minimum_required(VERSION 3.16)
project(Wrap CXX)
set(FLTK_FLUID_EXECUTABLE ${CMAKE_SOURCE_DIR}/fluid)
set(app_FLTK_UI_SRCS earlier)
set_property(SOURCE excluded.fl PROPERTY WRAP_EXCLUDE ON)
fltk_wrap_ui(app a.fl sub/b.x.fld excluded.fl)
file(WRITE list "${app_FLTK_UI_SRCS}\n")
add_executable(app main.cpp ${app_FLTK_UI_SRCS})
E
export LOG=$PWD/log
"$CMAKE" -B b -G Ninja >&2 && "$CMAKE" --build b >&2 || exit
{ cat list; LC_ALL=C sort -u log; } | sed "s,$PWD/,,g"
b/app; echo "exit $?"
