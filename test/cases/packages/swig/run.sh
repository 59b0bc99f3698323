# What SWIG is asked to do, and what the libraries are called. A script stands in for it.
echo '%module ignored' >first.i
echo '%module(docstring="text") declared' >second.i
cat >swig <<'END'
#!/bin/sh
echo "$*" >>../calls
while [ "$1" != -o ]; do shift; done
printf '#if defined __cplusplus && ONE + TWO != 3\n#error\n#endif\nint wrapped;\n' >"$2"
END
chmod +x swig
"$CMAKE" -S . -B b -G Ninja 2>&1 | grep '^@'
"$CMAKE" --build b >&2
sed "s|$PWD/||g" calls | sort
ls b/*.so
