#include <stdio.h>

int main(int count, char **words) {
  printf("@ %s tool:", CONFIG);
  for (int at = 1; at < count; at++) printf(" %s", words[at]);
  puts("");
  return fclose(fopen(words[1], "w"));
}
