# FetchContent tries again when the server refuses the connection at first.
# needs: python3 curl
mkdir src site
echo hello > site/note.txt
port=$(python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])')
cat > src/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.30)
project(patient NONE)
include(FetchContent)
FetchContent_Declare(note URL http://127.0.0.1:$port/note.txt DOWNLOAD_NO_EXTRACT ON)
file(TOUCH \${CMAKE_SOURCE_DIR}/asking)
FetchContent_MakeAvailable(note)
END
(until [ -e src/asking ]; do sleep 0.1; done; sleep 3; exec python3 -m http.server -b 127.0.0.1 -d site $port) >&2 & server=$!
no_proxy='*' "$CMAKE" -S src -B build -G Ninja >&2
echo "exit $?: $(cat build/_deps/note-src/note.txt)"
kill $server
