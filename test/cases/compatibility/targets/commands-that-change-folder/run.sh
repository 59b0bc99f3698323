# A `cd` never reaches the next build event. With Make it ends with its own COMMAND.
for generator in Ninja "Unix Makefiles"; do
  rm -rf b; "$CMAKE" -S . -B b -G "$generator" > log 2>&1
  "$CMAKE" --build b > log 2>&1; echo "$generator: exit $?"; find b -name '*.mark' | sort
done
"$CMAKE" --build b --target marks | grep '^@'; echo "marks: exit ${PIPESTATUS[0]}"
