# What a project that asks for CMake 3.10 gets.
"$CMAKE" -S . -B b -G Ninja 2>&1 | sed -n 's/^= //p'
grep -c BARE_NAME b/build.ninja
