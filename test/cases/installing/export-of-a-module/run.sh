# What an export file says of a module library.
touch a.c
cat >CMakeLists.txt <<'E'
cmake_minimum_required(VERSION 3.20)
project(Module C)
add_library(plugin MODULE a.c)
export(TARGETS plugin FILE exported.cmake)
E
"$CMAKE" -B b -G Ninja -DCMAKE_BUILD_TYPE=Debug >&2
grep -E '^ *IMPORTED_[A-Z_]+ "' b/exported.cmake | sed "s,$PWD/,,; s/^ *//" | sort
