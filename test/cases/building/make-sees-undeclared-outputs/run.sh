# With Make a target may write files that it does not declare, and those who wait for it see them in the same build.
build() { "$CMAKE" --build b -j 4 > log 2>&1; echo "$1: exit $?, compiled $(grep -c Building log), linked $(grep -c Linking log)"; cat log >&2; b/app; cat b/copy.txt; }
"$CMAKE" -S . -B b -G "Unix Makefiles" -DCMAKE_RULE_MESSAGES=ON > log 2>&1
echo 1 > header.txt; echo 1 > library.txt; build first
build "nothing changed"
echo 2 > header.txt; build "header changed"
echo 3 > library.txt; build "library changed"
build "nothing changed"
