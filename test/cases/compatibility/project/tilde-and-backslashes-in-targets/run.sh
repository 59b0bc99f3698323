# Sources, folders and destinations may have ~ and backslashes. What goes straight to the system may not.
export HOME=$PWD/home
mkdir -p src/app home/kit/include
echo 'int part(void); int main(void) { return part(); }' >src/app/main.c
printf '#include "kit.h"\n#include "made.h"\nint part(void) { return FROM_PROPERTY + KIT + MADE; }\n' >home/kit/part.c
echo '#define KIT 2' >home/kit/include/kit.h
echo '#define MADE 4' >home/kit/made.in
install /dev/null home/kit/tool
"$CMAKE" -S . -B build -G Ninja -DCMAKE_INSTALL_PREFIX=/p 2>&1 | sed -n 's/^@@ //p'
"$CMAKE" --build build >&2
home/out/app; echo "app gives $?"
DESTDIR='~/stage' "$CMAKE" --install build >&2
ls -d home/{fresh,kit/here,stage/p/opt/bin/app} build/copied/made.in
echo 'file(WRITE ~/kit/new text)' >write.cmake
"$CMAKE" -P write.cmake || echo "file(WRITE) refuses"
"$CMAKE" -E copy write.cmake '~/kit/new' || echo "-E copy refuses"
echo "folders named ~: $(find . -name '~' | wc -l)"
