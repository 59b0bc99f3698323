# A package for macOS is installed and then used: install names change, and frameworks are found and linked.
# needs: clang lld llvm
step() { local name=$1; shift; "$@" >log 2>&1; local rc=$?; sed -n 's/^.*@@ //p' log; cat log >&2; [ $rc = 0 ] || { echo "$name: failed"; exit; }; echo "$name: ok"; }
PATH=$(dirname "$(readlink -f "$(command -v clang)")"):$PATH
loads() { echo "$1:"; llvm-objdump --macho --dylibs-used "$1" | tail -n +2 | grep -v libSystem | sed 's/ (compat.*//'; llvm-objdump --macho --rpaths "$1" | tail -n +2 | sed 's/^/\trpath /'; }
gl=sdk/System/Library/Frameworks/OpenGL.framework
mkdir -p $gl/Headers; touch $gl/Headers/gl.h
sed 's,/usr/lib/libSystem.B.dylib,/System/OpenGL,; s/dyld_stub_binder/_glFlush/' sdk/usr/lib/libSystem.tbd >$gl/OpenGL.tbd
step maker "$CMAKE" -S maker -B made -G Ninja --toolchain "$PWD/darwin.cmake" -DCMAKE_INSTALL_PREFIX="$PWD/the prefix"
step build "$CMAKE" --build made -j2
cat made/Tool.app/Contents/Info.plist; (cd made; find Brush.plugin -type f | sort)
loads made/libfixed.3.dylib
step install "$CMAKE" --install made
loads "the prefix/lib/libfixed.3.dylib"; loads "the prefix/Tool.app/Contents/MacOS/Tool"
step user "$CMAKE" -S user -B b -G "Unix Makefiles" --toolchain "$PWD/darwin.cmake" -DCMAKE_PREFIX_PATH="$PWD/the prefix" -DCMAKE_FRAMEWORK_PATH="$PWD/the prefix/Frameworks"
step build "$CMAKE" --build b -j2
loads b/imports; loads b/finds
