# qt_wrap_cpp() and qt_wrap_ui() name their outputs and run the tools in order.
printf '#!/bin/sh\necho "${0##*/} $*" >>"$LOG"\nwhile [ "$1" != -o ]; do shift; done\ntouch "$2"\n' | tee moc >uic
chmod +x moc uic
mkdir sub
touch a.h sub/b.x.h f.ui
cat >CMakeLists.txt <<'E'
cmake_minimum_required(VERSION 3.16)
project(Wrap NONE)
set(QT_MOC_EXECUTABLE ${CMAKE_SOURCE_DIR}/moc)
set(QT_UIC_EXECUTABLE ${CMAKE_SOURCE_DIR}/uic)
set(mocs first)
set_property(SOURCE excluded.h PROPERTY WRAP_EXCLUDE ON)
qt_wrap_cpp(unused mocs a.h sub/b.x.h excluded.h)
qt_wrap_ui(unused headers sources f.ui)
file(WRITE lists "${mocs}\n${headers}\n${sources}\n")
list(POP_FRONT mocs)
add_custom_target(wrapped ALL DEPENDS ${mocs} ${sources})
E
export LOG=$PWD/log
"$CMAKE" -B b -G Ninja >&2 && "$CMAKE" --build b >&2 || exit
{ cat lists; LC_ALL=C sort log; } | sed "s,$PWD/,,g"
