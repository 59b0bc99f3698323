#include "stealth.h"
#include <stdio.h>
int main(void) { return puts(word) < 0; }
