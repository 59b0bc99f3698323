# CMAKE_<LANG>_COMPILER_NAMES is searched before the usual names.
# needs: clang
"$CMAKE" -B both -G Ninja "-DCMAKE_C_COMPILER_NAMES=missing;clang" -DCMAKE_CXX_COMPILER_NAMES=clang++ | grep @
"$CMAKE" -B one -G Ninja -DCMAKE_CXX_COMPILER_NAMES=clang++ | grep @
