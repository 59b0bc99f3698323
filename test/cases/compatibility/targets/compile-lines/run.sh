mkdir b vendor
touch main.cpp "with space.c" b/in-build.c renamed.c inherited.c lib/guessed.c
"$CMAKE" -S . -B b -G Ninja > log 2>&1 || cat log
ninja -C b -t commands app > commands
sed -nE '/ -c /{s/^[^ ]* //; s/-MD.* -o /-o /; s/ -c .*//; s/ +/ /g; s/^ //; p}' commands | sort
grep -oE 'touch step.txt|tool > generated.c' commands | sort
