#include <stdio.h>
extern int answer;
int main(void) { return printf("%d\n", answer) < 0; }
