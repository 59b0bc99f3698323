#include <stdio.h>

int main(void) { printf("Suite.\n  In%s\n", CMAKE_INTDIR); }
