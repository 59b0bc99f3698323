# What get_property and its kin show after the commands that fill the model.
"$CMAKE" -S . -B b -G Ninja -DCMAKE_BUILD_TYPE=Debug 2>&1 | sed -n 's/^= //p'
"$CMAKE" -P read-cache.cmake 2>&1
