# A CR LF in a test's argument or property reaches it as a LF, and a CR alone is kept.
"$CMAKE" -S . -B b -G Ninja >&2
"$CTEST" --test-dir b >&2
cat b/argument.txt b/property.txt
