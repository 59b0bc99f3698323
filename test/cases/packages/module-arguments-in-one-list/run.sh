# A module's function takes a quoted list apart, as a function in the CMake language does.
"$CMAKE" -S . -B b 2>&1 | grep '^@\|Error'
cat b/paths.txt
ls b/*.h
