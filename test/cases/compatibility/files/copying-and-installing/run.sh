# file(COPY), file(INSTALL) and the subcommands that change single files.
umask 022
mkdir -p in/sub/empty in/skip; echo a >in/a.h; echo b >in/sub/b.h; echo c >in/sub/c.txt; echo s >in/skip/s.h
echo lib >in/lib.so.1.2; ln -s lib.so.1.2 in/lib.so.1; ln -s lib.so.1 in/lib.so; chmod 640 in/a.h
"$CMAKE" -Wno-author -P change.cmake 2>&1
for run in 1 2; do DESTDIR=$PWD/out/stage "$CMAKE" -P install.cmake 2>&1 | sort; done
CMAKE_INSTALL_MODE=REL_SYMLINK DESTDIR=$PWD/out/linked "$CMAKE" -P install.cmake >/dev/null 2>&1
find out -mindepth 1 -printf '%m %P %l\n' | sort -k2
cat out/single/{written,old,configured}
