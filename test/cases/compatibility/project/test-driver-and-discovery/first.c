#include <stdio.h>
int first(int argc, char** argv) { printf("first: %d %s\n", argc, argv[argc - 1]); return 0; }
