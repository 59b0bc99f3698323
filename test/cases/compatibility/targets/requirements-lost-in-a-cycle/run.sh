# Which members and consumers of a cycle get a definition that lies beyond it.
"$CMAKE" -S . -B b -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON >&2
grep '"command"' b/compile_commands.json | sed -E 's/.*cc +(-DGIVEN)? *-o CMakeFiles\/([a-z_]+)\.dir.*/\2 [\1]/' | sort
