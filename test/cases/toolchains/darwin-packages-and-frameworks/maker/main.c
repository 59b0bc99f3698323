#include <Kit/kit.h>
int main(void) { return one(); }
