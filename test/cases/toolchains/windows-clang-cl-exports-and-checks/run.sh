# clang-cl under old policies: checks that link, a DLL that exports everything, a precompiled header, a resource that includes a header, and an installed package.
# needs: clang clang-tools lld llvm
step() { local name=$1; shift; "$@" >log 2>&1; local rc=$?; sed -n 's/^.*@@ //p' log; cat log >&2; [ $rc = 0 ] || { echo "$name: failed"; exit; }; echo "$name: ok"; }
PATH=$(dirname "$(readlink -f "$(command -v clang)")"):$PATH
mkdir sdk; for name in kernel32 user32 gdi32 winspool shell32 ole32 oleaut32 uuid comdlg32 advapi32; do echo '!<arch>' >sdk/$name.lib; done
step configure "$CMAKE" -S . -B "the build" -G "Unix Makefiles" --toolchain "$PWD/windows.cmake" -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$PWD/prefix"
resource() { llvm-readobj --coff-resources "the build/gauge.exe" | grep -oE 'Type: \w+|\|[a-z]+\|'; }
step build "$CMAKE" --build "the build" -j2
llvm-readobj --coff-exports "the build/every.dll" | grep -oE 'Name: .+'
llvm-nm "the build/every.lib" | grep -oE 'T (count|dial)$'
resource
sleep 0.05; sed -i s/low/high/ level.h
step "header edited" "$CMAKE" --build "the build" -j2
resource
step install "$CMAKE" --install "the build" --strip
grep -hoE 'IMPORTED_(IMPLIB|LOCATION)_RELEASE .*' prefix/cmake/*
