"$CMAKE" -S . -B b -G "$GEN" > log 2>&1
for t in a c e; do "$CMAKE" --build b -t $t > log 2>&1; echo "$t $(($? > 0)) $(grep -c ^@ log)"; done
