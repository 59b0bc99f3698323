# With CMAKE_NO_BUILTIN_CHRPATH, the installed program still gets its run path, and the build tree keeps its own run path.
step() { local name=$1; shift; "$@" >log 2>&1; local rc=$?; sed -n "s/^.*@@ //p" log; cat log >&2; [ $rc = 0 ] && echo "$name: ok" || echo "$name: fails"; }
runpath() { echo "$1 run path: $(readelf -d "$1" 2>&1 | sed -n 's/.*R\(UN\)\?PATH.*\[\(.*\)\]/\2/p' | sed 's/:*$//')"; }
step configure "$CMAKE" -S . -B build -G "Unix Makefiles" -DCMAKE_INSTALL_PREFIX="$PWD/stage"
step install make -C build install
runpath build/app; runpath stage/bin/app
