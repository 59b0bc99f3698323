#include <cstddef>

int main() { return std::size_t(0) != 0; }
