sleep 0.2
update() { cmp -s next "$1" || cp next "$1"; }
echo "#define HEADER $(cat "$1/header.txt")" > next; update version.h
echo "int library(void) { return $(cat "$1/library.txt"); }" > next; update library.c
[ libouter.a -nt library.c ] || { sleep 0.05; cc -c library.c && ar rc libouter.a library.o; }
