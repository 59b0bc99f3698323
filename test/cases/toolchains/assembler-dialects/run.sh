"$CMAKE" -S . -B b -G Ninja -DCMAKE_BUILD_TYPE=Release | grep '^-- >'
ninja -C b -t commands | grep 'value\.s$' | tr -s ' ' | sed "s|$PWD|.|g"
ninja -C b >/dev/null && b/main
