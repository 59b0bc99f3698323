# Runs the tool, and prints the lines that the project marked with @@ and the outcome.
marks() {
  local outcome=ok; "$CMAKE" "$@" >out.txt 2>&1 || outcome=failed
  cat out.txt >&2; sed -n 's/^.*@@ //p' out.txt; echo "-> $outcome"
}
