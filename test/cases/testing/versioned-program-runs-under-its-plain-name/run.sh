# A test and a custom command start a program that has a VERSION through its link.
"$CMAKE" -B b -G "$GEN" >&2 && "$CMAKE" --build b | grep -o 'I am.*'
"$CTEST" --test-dir b -V | grep -o 'I am.*'
