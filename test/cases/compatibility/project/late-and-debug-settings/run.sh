"$CMAKE" -S . -B b -G Ninja > log 2>&1; echo "configure $?"; grep -E '^@|^CMake|Used|\*' log
"$CMAKE" --build b > log 2>&1; echo "build $?"; (cd b/CMakeFiles/app.dir && ls *.o*)
"$CMAKE" -S . -B b -DCYCLE=ON > log 2>&1; echo "a forbidden cycle $?"
"$CMAKE" --system-information | grep '^CMAKE_C_FLAGS_RELEASE "'
