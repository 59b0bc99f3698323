#include <sstream>

int main() { return std::ostringstream().fail(); }
