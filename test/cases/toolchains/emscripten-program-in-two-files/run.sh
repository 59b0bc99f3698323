# The system Emscripten picks emcc, whose programs are a .js file and a .wasm file. Checks need both. A script stands in for emcc.
step() { local name=$1; shift; "$@" >log 2>&1; local rc=$?; sed -n 's/^.*@@ //p' log; cat log >&2; [ $rc = 0 ] || { echo "$name: failed"; exit; }; echo "$name: ok"; }
chmod +x bin/emcc; PATH=$PWD/bin:$PATH
step configure "$CMAKE" -S . -B b -G Ninja -DCMAKE_SYSTEM_NAME=Emscripten -DCMAKE_CROSSCOMPILING_EMULATOR=sh
