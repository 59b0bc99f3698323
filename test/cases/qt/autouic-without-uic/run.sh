# With only Qt's Core there is no uic, and an include of a form's header is left to the compiler.
# needs: qt6-base-dev
printf '#if 0\n#include "ui_view.h"\n#include "ui_absent.h"\n#endif\n' >a.cpp
touch view.ui
"$CMAKE" -B b -G Ninja >&2 && "$CMAKE" --build b >&2 && ls b/*.a
