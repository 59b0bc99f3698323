# Every setting lands at CMake's place on the command line.
lines() { ninja -C b -t commands "$@" | sed "s/ && /\n/g" | grep -E "\.(o|obj|res|gch)\b" | xargs -L1 | sed -E "s,/usr/bin/,,g; s/ -MD -MT \S+ -MF \S+//; s/(gcc-ar)-[0-9]+/\1/; s/-flto\S*/-flto/" | LC_ALL=C sort; }
CC=gcc CXX=g++ "$CMAKE" -S . -B b -G Ninja -DCMAKE_BUILD_TYPE=Release >&2
lines
grep -h -o -E '^#(include \S+|define.*)' b/CMakeFiles/unity.dir/Unity/*.cxx b/CMakeFiles/program.dir/cmake_pch.hxx
