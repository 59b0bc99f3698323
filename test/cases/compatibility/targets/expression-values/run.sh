touch a.c b.cpp "c d.c" h.h
"$CMAKE" -S . -B b -G Ninja > log 2>&1 || cat log
cat b/values.txt
