# Constructors run in the order of the objects, which depends on the generator.
for generator in Ninja "Unix Makefiles"; do
  echo "$generator:"
  "$CMAKE" -S . -B "$generator" -G "$generator" >/dev/null && "$CMAKE" --build "$generator" >/dev/null && "$generator/main"
done
