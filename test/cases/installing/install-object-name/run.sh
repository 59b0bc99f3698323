# INSTALL_OBJECT_NAME names an installed object file.
step() { local name=$1; shift; "$@" >log 2>&1; local rc=$?; sed -n "s/^.*@@ //p" log; cat log >&2; echo "$name: exit $rc"; }
cat >CMakeLists.txt <<'X'
cmake_minimum_required(VERSION 4.2)
project(p C)
add_library(start OBJECT entry.c)
set_source_files_properties(entry.c PROPERTIES INSTALL_OBJECT_NAME crt0)
set_target_properties(start PROPERTIES INSTALL_OBJECT_ONLY_USE_DESTINATION ON)
add_library(short OBJECT entry.c)
set_target_properties(short PROPERTIES INSTALL_OBJECT_NAME_STRATEGY SHORT)
install(TARGETS start short OBJECTS DESTINATION lib)
X
echo 'int entry;' >entry.c
step configure "$CMAKE" -S . -B build -G Ninja
step build "$CMAKE" --build build
step install "$CMAKE" --install build --prefix "$PWD/out"
find out -type f | sort
