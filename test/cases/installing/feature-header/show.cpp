#include "b/features.h"
#include <cstdio>

My_STATIC_ASSERT(My_COMPILER_IS_GNU + My_COMPILER_IS_Clang == 1);
struct Base { virtual void run(void *) {} };
struct Derived : Base { void run(void *) override {} };

int main() {
  Derived().run(My_NULLPTR);
  std::printf("%d %d\n", My_COMPILER_CXX_CONSTEXPR, My_COMPILER_CXX_GENERIC_LAMBDAS);
}
