# A package that was sought quietly is in the summary only if it is required.
"$CMAKE" -S . -B b -G Ninja >&2
grep Absent b/summary.txt
