# Jars are built, installed and imported. Scripts stand in for the JDK; a jar is the list of what it would hold.
tool() { printf '#!/bin/sh\n%s\n' "$2" >"$1" && chmod +x "$1"; }
tool javac 'while [ "$1" != -d ]; do shift; done
for name in $(tr -d \" <"$2/java_sources"); do touch "$2/$(basename $name .java).class"; done'
tool jar 'out=$2; shift 2; { echo "$@"; tr -d \" <java_class_filelist; } >"$out"'
tool javadoc 'mkdir -p "$2" && shift 2 && echo "$@" >b/javadoc/manual/index.html'
touch Base.java App.java notes.txt vendor-2.jar
"$CMAKE" -S . -B b -G Ninja >&2 && "$CMAKE" --build b >&2 && "$CMAKE" --install b --prefix stage >&2
find stage ! -type d | sort
cat stage/share/java/base.jar stage/share/java/app.jar stage/doc/manual/index.html | grep .
"$CMAKE" -S user -B u -G Ninja 2>&1 | grep '^@'
