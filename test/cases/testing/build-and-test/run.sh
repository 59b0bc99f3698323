# --build-and-test configures, builds and passes on the verdict of one command.
build_and_test() { "$CTEST" --build-and-test . b --build-generator Ninja --build-target make_it "$@" >&2; }
build_and_test --build-options -DWORD=hello --test-command grep -q hello made && echo passes
build_and_test --build-nocmake --build-noclean --test-command grep -q goodbye made || echo fails
