export WORD=env
"$CMAKE" -S . -B b >log 2>&1;  make -C b > log 2>&1; echo $?; b/app; readelf -d b/app | sed -n 's/.*RUNPATH.*\[\(.*\)\]/\1/p'
