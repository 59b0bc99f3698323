# $<TARGET_PROPERTY> gives what the linked targets ask for, and keeps the spelling of a truth value that the target sets.
"$CMAKE" -B b -G Ninja >&2 && cat b/values
