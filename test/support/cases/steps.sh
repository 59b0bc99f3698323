# Run a command quietly, print the lines the project marked, and stop the case if it fails.
step() { local name=$1; shift; "$@" >log 2>&1; local rc=$?; sed -n 's/^.*@@ //p' log; cat log >&2; [ $rc = 0 ] || { echo "$name: failed"; exit; }; echo "$name: ok"; }
products() { find b -type f \( -perm -u+x -o -regex '.*\.\(o\|obj\|a\|lib\|mod\|smod\|pcm\|moc\|c\|cpp\|h\|js\)' \) -printf '%p %T@\n' | sort; }
build() { local name=$1; shift; products >before; step "$name" "$CMAKE" --build b -j2 "$@"; products >after; }
idle() { build "build again" "$@"; cmp -s before after && echo "  nothing was remade" || { echo "  something was remade"; diff before after >&2; }; }
# Say of each path ending whether the last build wrote such a file.
remade() { local f; for f; do comm -13 before after | grep -qF "/$f " && echo "  $f: remade" || echo "  $f: kept"; done; }
edit() { sleep 0.05; sed -i "$2" "$1"; }
