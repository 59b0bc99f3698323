# The order of places, re-rooting, validators, and what happens to a value that is already there.
for file in one/lib/libx.a one/lib64/libx.so one/lib/sub/liby.so two/lib/libx.so two/lib/libz.so.1 two/include/p/h.h \
  root/opt/kit/include/h.h one/bin/second two/bin/first two/sbin/third; do
  mkdir -p "$(dirname $file)"; touch $file; chmod +x $file
done
touch one/bin/first
MORE=$PWD/two "$CMAKE" -S . -B b -G Ninja -DRELATIVE=two/lib/libx.so 2>&1 | sed -n 's/^-- @@ //p'
grep '^RELATIVE\|^DOCUMENTED\|^UNCACHED' b/CMakeCache.txt
for call in 'find_library(A)' 'find_file(A a REQUIRED)' 'find_path(A a REQUIRED OPTIONAL)' 'find_program(A a VALIDATOR absent)' \
  'find_file(A a REGISTRY_VIEW 16)' 'find_file(A a VALIDATOR)'; do
  echo "$call" >bad.cmake; "$CMAKE" -P bad.cmake >&2 || echo "refused: $call"
done
