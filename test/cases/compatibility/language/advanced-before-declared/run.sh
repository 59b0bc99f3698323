# Before CMP0102, marking a name as advanced makes an entry that has no value yet.
"$CMAKE" -S . -B b -G Ninja -DGIVEN= 2>&1 | grep '^@'
grep '^NEVER' b/CMakeCache.txt
"$CMAKE" b 2>&1 | grep '^@'
