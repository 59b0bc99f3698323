// For projects that try a flag on this file.
int main() { return 0; }
