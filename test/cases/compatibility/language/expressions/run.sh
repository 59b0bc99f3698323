"$CMAKE" -S . -B build -G Ninja >/dev/null
cat build/results.txt
