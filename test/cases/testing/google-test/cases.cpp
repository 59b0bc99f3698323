#include <gtest/gtest.h>

TEST(Plain, runs) {}
TEST(DISABLED_Plain,
     waits) {}

struct Valued : testing::TestWithParam<std::string> {};
TEST_P(Valued, runs) {}
INSTANTIATE_TEST_SUITE_P(Odd, Valued, testing::Values("a;b[", "${c}\\"));

template <class T> struct Typed : testing::Test {};
TYPED_TEST_SUITE(Typed, int);
TYPED_TEST(Typed, runs) {}
