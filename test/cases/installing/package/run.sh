# Exported targets work from the build folder, and from a prefix that has been moved.
quiet() { "$CMAKE" "$@" >&2 || echo "failed: $*"; }
listing() { (cd "$1" && find . -type l -printf '%P -> %l\n' -o -type f -printf '%P %m\n' -o -empty -printf '%P/\n' | sort); }
use() {
  "$CMAKE" -S user -B "$1" -G Ninja "$2" 2>&1 | tee /dev/stderr | grep '^@' | sed "s|$PWD/||g"
  quiet --build "$1"; "$1/app"; echo "app: $?"
}

quiet -S lib -B b -G Ninja -DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_LIBDIR=lib
quiet --build b
quiet --install b --prefix stage --strip
quiet --install b --prefix twice
"$CMAKE" --install b --prefix twice | grep -c 'Installing.*\(\.so\|tool\)'
listing stage | grep -v '\.so'
(cd stage/lib; ls ./*.so*)
use built -DPack_DIR="$PWD/b"
mv stage moved; rm -r b
moved/bin/tool; echo "tool: $?"
use installed -DCMAKE_PREFIX_PATH="$PWD/moved"
