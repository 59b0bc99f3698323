# create_test_sourcelist() and discover_tests(), and arguments that have to survive CTestTestfile.cmake.
"$CMAKE" -S . -B b -G Ninja >&2 && "$CMAKE" --build b >&2
"$CTEST" --test-dir b -N | tail -n +2
"$CTEST" --test-dir b -C debug -V | grep -E '^[0-9]+: (first|second)'
"$CTEST" --test-dir b --print-labels | tail -n +2
b/driver -A first | sed 's/ # [0-9.]*$//'
