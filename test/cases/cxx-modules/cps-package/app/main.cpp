import tide;
int main() { return tides(); }
