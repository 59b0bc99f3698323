# Google Test cases become tests, whether read from the source or asked of the program.
# needs: libgtest-dev
"$CMAKE" -S . -B b -G Ninja >&2
"$CTEST" --test-dir b -N 2>&1 | grep -c 'Test *#.*NOT_BUILT'
"$CMAKE" --build b >&2
"$CTEST" --test-dir b --show-only=json-v1 | node -e '
  for (const { name, command, properties } of JSON.parse(require("fs").readFileSync(0, "utf8")).tests) {
    const shown = properties.filter((property) => /DISABLED|LABELS/.test(property.name));
    console.log(name, JSON.stringify(command.slice(1)), ...shown.map(({ name, value }) => `${name}=${value}`));
  }'
