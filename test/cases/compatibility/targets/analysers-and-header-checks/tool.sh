# Notes which source an analyser was given, and whether it saw the definitions.
echo "$1:" $(printf '%s\n' "$@" | grep -o -E '^-DMARK|[a-z]+\.c$' | sort -u) >>"$LOG"
[ "$1" != "$FAILING" ]
