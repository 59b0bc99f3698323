#include <stdio.h>
int main(){puts("int main(){}");}
