# Run paths are read and edited, and the libraries that a program needs are installed with it.
quiet() { "$CMAKE" "$@" >&2 || echo "failed: $*"; }
listing() { (cd "$1" && find . -type l -printf '%P -> %l\n' -o -type f -printf '%P %m\n' -o -empty -printf '%P/\n' | sort); }

mkdir vendor
echo 'int inner(void) { return 0; }' | cc -xc - -shared -fPIC -o vendor/libinner.so
echo 'int inner(void); int outer(void) { return inner(); }' |
  cc -xc - -shared -fPIC -o vendor/libouter.so -Lvendor -linner '-Wl,-rpath,$ORIGIN,-soname,libouter.so'
echo 'int outer(void); int main(void) { return outer(); }' >app.c
quiet -S . -B b -G Ninja
quiet --build b
quiet --install b --prefix stage
listing stage | cut -d' ' -f1
LD_LIBRARY_PATH=stage/lib stage/bin/app; echo "app: $?"
"$CMAKE" -P edit.cmake 2>&1 | grep '^@'
