# For each program, what follows its name on the link line, and any options before its objects.
"$CMAKE" -S . -B b -G Ninja > log 2>&1 || cat log
ninja -C b -t commands | grep -v 'symlink\|ln -\| -c \|-shared\|ar qc' |
  sed -E "s/^.*bin\/(cc|c\+\+) /\1 /; s/ && :$//; s/ -Wl,--dependency-file=[^ ]*//; s/[\"'\\]//g; s/ CMakeFiles\/[a-z_]*.dir\/a.c.o//; /feature/ s#$PWD/b/##g; s/ +/ /g; s/ $//" | sort
