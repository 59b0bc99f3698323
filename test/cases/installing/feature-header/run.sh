# The header of language features follows the standard that is compiled for.
"$CMAKE" -S . -B b -G Ninja >&2
for level in 98 11 14; do c++ -std=c++$level show.cpp -o show && ./show; done
