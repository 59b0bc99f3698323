# Import libraries, .def files, resources and NASM when building for Windows.
# needs: gcc-mingw-w64-x86-64 g++-mingw-w64-x86-64
lines() { ninja -C b -t commands "$@" | sed "s/ && /\n/g" | grep -E "\.(o|obj|res|gch)\b" | xargs -L1 | sed -E "s,/usr/bin/,,g; s/ -MD -MT \S+ -MF \S+//; s/(gcc-ar)-[0-9]+/\1/; s/-flto\S*/-flto/" | LC_ALL=C sort; }
"$CMAKE" -S . -B b -G Ninja -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc >&2
lines
