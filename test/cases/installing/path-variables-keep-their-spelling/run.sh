# PATH_VARS replaces the prefix and nothing else.
"$CMAKE" -B b -G Ninja >&2 && cat b/t
