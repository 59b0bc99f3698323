#include <stdio.h>
#include <string.h>
int main(int count, char **words) { return printf("I am %s\n", strrchr(words[0], '/') + 1) < count; }
