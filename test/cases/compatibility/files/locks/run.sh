# A lock keeps another process out until it is released or its guard ends.
"$CMAKE" -P hold.cmake 2>&1
