# Ninja knows a target by its file's name (the first, if two share one), and a custom target by its name under its folder.
"$CMAKE" -S . -B b -G Ninja >&2
for name in libcore.so renamed libtwin.a sub/manual; do
  ninja -C b $name >&2 && echo "$name: built" || echo "$name: unknown"
done
cd b/sub && ls libcore.so* renamed manual.txt */libtwin.a
