int main() { for (int n = 0; n < 1; n++) {} int n = 0; return n; }
