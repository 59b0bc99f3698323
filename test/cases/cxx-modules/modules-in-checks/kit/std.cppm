export module std;
export namespace std {
int answer() { return 42; }
}
