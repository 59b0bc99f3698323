# Each configuration discovers the tests of its own program.
"$CMAKE" -S . -B b -G "Ninja Multi-Config" >&2
for config in Debug Release; do "$CMAKE" --build b --config $config >&2; done
for config in Debug Release RelWithDebInfo; do
  echo $config: $("$CTEST" --test-dir b -C $config -N | sed -n 's/^ *Test *#[0-9]*: //p')
done
"$CTEST" --test-dir b -C Release >&2; echo "Release $?"
"$CTEST" --test-dir b -R plain >&2; echo "plain without a configuration $?"
"$CTEST" --test-dir b -R named >&2; echo "named without a configuration $?"
