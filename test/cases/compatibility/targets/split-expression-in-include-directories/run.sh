# An unquoted list inside a generator expression splits it, and its first half is then taken for a relative path.
"$CMAKE" -S . -B b -G Ninja 2>&1 | sed -n 's/^-- @@ //p'
