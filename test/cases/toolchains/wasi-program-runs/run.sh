# clang for WASI: a check and a test run under Node.js, and an archive is installed.
# needs: clang lld llvm wasi-libc libclang-rt-dev-wasm32
step() { local name=$1; shift; "$@" >log 2>&1; local rc=$?; sed -n 's/^.*@@ //p' log; cat log >&2; [ $rc = 0 ] || { echo "$name: failed"; exit; }; echo "$name: ok"; }
PATH=$(dirname "$(readlink -f "$(command -v clang)")"):$PATH
step configure "$CMAKE" -S . -B b -G Ninja -DCMAKE_SYSTEM_NAME=WASI -DCMAKE_C_COMPILER=clang -DCMAKE_C_COMPILER_TARGET=wasm32-wasi "-DCMAKE_CROSSCOMPILING_EMULATOR=node;$PWD/launch.cjs"
step build "$CMAKE" --build b -j2
step test "$CTEST" --test-dir b --no-tests=error
step install "$CMAKE" --install b --prefix prefix; find prefix -type f | sort
