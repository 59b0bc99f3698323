import tide;
int main() { return height(); }
