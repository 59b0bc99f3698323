# Configures in a new build folder, and prints the lines that the project marked with @@.
fresh() {
  local label=$1; shift; echo "== $label"; rm -rf b
  "$CMAKE" -S . -B b -G Ninja "$@" >out.txt 2>&1 || echo "configure failed"
  cat out.txt >&2; sed -n 's/^.*@@ //p' out.txt
}
