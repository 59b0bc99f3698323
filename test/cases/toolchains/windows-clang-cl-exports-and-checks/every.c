int count = 1;
const int constant = 2;
int dial(void) { return sizeof LEVEL; }
