b() { "$CMAKE" --build b > log 2>&1; echo "$1: $? $(grep -c ^@ log)"; sleep 0.05; }
"$CMAKE" -S . -B b -G Ninja >log 2>&1; touch b/sub/in; b first; b again; touch b/sub/in; b touched
