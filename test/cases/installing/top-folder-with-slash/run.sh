# An installed target may not name the source or build tree, though the top source folder passes with a final slash.
for folder in "" / /include /include/ /b /b/; do
  if "$CMAKE" -S . -B b -G Ninja "-DFOLDER=$PWD$folder" >&2; then echo "[$folder] accepted"; else echo "[$folder] refused"; fi
done
