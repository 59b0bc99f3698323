# C does not see the macros of C++ features, nor the other way round.
"$CMAKE" -B b -G Ninja >&2 || exit
for language in c c++; do echo "$language:" $(gcc -x $language -dM -E b/features.h | grep -o "MY_COMPILER_CX*_[A-Z_]*" | sort); done
