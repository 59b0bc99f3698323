# A download is named after the archive in its URL, also when "/download" follows it.
# needs: python3 curl
mkdir -p src site/kit-1.0.tar.gz
echo bytes > site/kit-1.0.tar.gz/download
python3 -u -m http.server -b 127.0.0.1 -d site 0 > log & server=$!
until grep -q port log; do sleep 0.1; done
cat > src/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.30)
project(named NONE)
include(FetchContent)
FetchContent_Declare(kit URL http://127.0.0.1:$(sed -n 's/.* port \([0-9]*\).*/\1/p' log)/kit-1.0.tar.gz/download DOWNLOAD_NO_EXTRACT ON)
FetchContent_MakeAvailable(kit)
END
no_proxy='*' "$CMAKE" -S src -B build -G Ninja >&2
ls build/_deps/kit-src
kill $server
