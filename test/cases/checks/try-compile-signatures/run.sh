# try_compile() and try_run() with sources, contents, imported targets, standards and a whole project.
"$CMAKE" -S . -B b -G "$GEN" | sed -n 's/^.*@@ //p'
