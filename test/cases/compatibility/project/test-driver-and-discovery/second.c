#include <stdio.h>
int second(int argc, char** argv) { printf("second: %d %s\n", argc, argv[argc - 1]); return 0; }
