# C does not see the macros of C++ features, nor the other way round.
"$CMAKE" -B b -G Ninja >&2 || exit
for language in c c++; do echo "$language:" $(gcc -x $language -dM -E b/features.h | grep -o "MY_COMPILER_CX*_[A-Z_]*" | sort); done
# A keyword is kept only if its feature is among the FEATURES too.
echo "replaced:" $(gcc -x c++ -dM -E b/bare.h | grep -E '^#define (final|override)\b')
# C++98 has assertions in a class too.
for holds in 1 0; do
  printf '#include "b/asserts.h"\nstruct S {\nLib_STATIC_ASSERT(Lib_COMPILER_DETECTION_H 1);\nLib_STATIC_ASSERT(%s);\n};\n' $holds >s.cpp
  gcc -std=c++98 -fsyntax-only s.cpp; echo "asserting $holds: $?"
done
