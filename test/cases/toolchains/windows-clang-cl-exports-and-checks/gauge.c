int dial(void);
int main(void) { return dial(); }
