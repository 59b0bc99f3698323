# Prints each call that is refused. The project is read to its end, so one run shows them all.
"$CMAKE" -S . -B b -G Ninja 2>&1 | sed -n 's/^CMake Error at CMakeLists.txt:\([0-9]*\) .*/\1/p' | uniq |
  while read -r line; do sed -n "${line}p" CMakeLists.txt; done
