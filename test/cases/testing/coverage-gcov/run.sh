# -T Coverage turns gcov's data into totals, per-file counts and per-line hits, adds up over runs and leaves out excluded files.
# needs: python3
# Run a command quietly; print the lines the project marked, then whether it succeeded.
step() { local name=$1; shift; "$@" >log 2>&1; local rc=$?; sed -n "s/^.*@@ //p" log; cat log >&2; [ $rc = 0 ] && echo "$name: ok" || echo "$name: failed"; }
CC=gcc step configure "$CMAKE" -S . -B build -G "$GEN"
step build "$CMAKE" --build build
cd build
step "first test" "$CTEST" -T Test -R pass-mark
step coverage "$CTEST" -T Coverage
echo "printed percentage: $(grep -o '[0-9]*\.[0-9][0-9]%' log | tail -1)"
python3 ../report.py
step "second test and coverage" "$CTEST" -T Test -T Coverage -R top-mark
python3 ../report.py
