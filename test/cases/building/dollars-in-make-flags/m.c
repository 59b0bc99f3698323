#include <stdio.h>
int main(){puts(A " " B " " C " " D);}
