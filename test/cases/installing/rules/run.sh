# Files, folders and code are installed in order, by component and configuration, under DESTDIR.
quiet() { "$CMAKE" "$@" >&2 || echo "failed: $*"; }
listing() { (cd "$1" && find . -type l -printf '%P -> %l\n' -o -type f -printf '%P %m\n' -o -empty -printf '%P/\n' | sort); }
put() { DESTDIR=$PWD/$1 "$CMAKE" --install b "${@:2}" 2>&1 | grep '^@'; listing "$1"; }

quiet -S . -B b -G Ninja -DCMAKE_BUILD_TYPE=Debug -DCMAKE_INSTALL_PREFIX=/p
put all
sort b/install_manifest.txt | head -3
echo "== components"
put some --component tools extra --prefix /q
cat b/install_manifest_extra.txt; echo
echo "== release"
put release --config Release --default-directory-permissions u=rwx,g=rx | grep -i release
stat -c %a release/p/release
