# Checks build module sources and import std, and do not get the modules of imported targets.
# needs: clang-19 clang-tools-19 ninja-build
CXX=clang++-19 "$CMAKE" -S . -B b -G Ninja >log 2>&1
echo "status $?"
sed -n 's/^@@ //p' log
cat log >&2
