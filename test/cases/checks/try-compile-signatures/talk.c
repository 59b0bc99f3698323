#include <stdio.h>
int main(int argc, char **argv) {
  fputs(argv[argc - 1], stdout);
  fputs("aside", stderr);
  return CODE;
}
