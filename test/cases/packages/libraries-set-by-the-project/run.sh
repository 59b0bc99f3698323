# Modules differ in which variable lets a project name its own copy of a library.
"$CMAKE" -S . -B b -G Ninja | sed -n 's/^-- @@ //p'
