# A backslash inside a generator expression of DEPENDS is no path separator.
"$CMAKE" -B b -G Ninja >&2 && "$CMAKE" --build b >&2 && ls b/*.made
