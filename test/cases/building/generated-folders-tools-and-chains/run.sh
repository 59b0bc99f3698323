step() { local name=$1; shift; "$@" >log 2>&1; local rc=$?; sed -n "s/^.*@@ //p" log | sort; cat log >&2; echo "$name: exit $rc"; }
step configure "$CMAKE" -S . -B b -G "$GEN"
for t in usesdir viaep fromtool twice copyfiles chain dirdep always; do step $t "$CMAKE" --build b --target $t; done
echo == again
for t in usesdir viaep fromtool twice copyfiles chain dirdep always; do step $t "$CMAKE" --build b --target $t; done
sleep 1; echo more > res/new.txt; echo x >> res/r.txt; echo '//' >> tool.c
echo == edited
for t in fromtool copyfiles chain dirdep; do step $t "$CMAKE" --build b --target $t; done
step clean "$CMAKE" --build b --target clean; (cd b; ls -d outdir gen.c made.c r.txt ../insrc.txt 2>/dev/null)
