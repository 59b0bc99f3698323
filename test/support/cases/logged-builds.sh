configure() { "$CMAKE" -S . -B b -G "$GEN" "$@" >&2 || echo "configure failed"; }
export LOG=$PWD/log
# Builds, and prints the outcome and what was logged meanwhile. The pause keeps later edits newer than the outputs.
step() {
  local label=$1 outcome=ok; shift; : >"$LOG"
  "$CMAKE" --build b -j8 "$@" >&2 || outcome=failed
  echo "$label: $outcome [$(sort "$LOG" | paste -sd' ')]"; sleep 0.05
}
