# Status lines, values and help strings of the Check modules.
"$CMAKE" -S . -B b -G Ninja -Wno-author | sed '1,/CXX compile features - done/d; /Configuring done/,$d'
grep -B1 -E '^(HAVE_)?R_' b/CMakeCache.txt | grep -v '^$\|^--'
