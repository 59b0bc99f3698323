# Projects reach templates, the sources of checks and undocumented modules by their path under CMAKE_ROOT.
"$CMAKE" -S . -B build -G Ninja 2>&1 | tee log | sed -n 's/^@ //p'; cat log >&2
"$CMAKE" --build build >&2
build/driver second
grep -h '^set(CPACK_PACKAGE_NAME' build/CPackConfig.cmake build/Other.cmake
