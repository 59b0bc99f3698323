touch a.c b.cpp
"$CMAKE" -S . -B b -G Ninja > log 2>&1 || cat log
cat b/names.txt
