# Modules go through a .cps package, from a build tree and from a moved install tree. A list that cannot be used is warned of.
# needs: clang-19 clang-tools-19 ninja-build
export CXX=clang++-19
configure() { echo "$1"; "$CMAKE" -S app -B b -G Ninja -Usea_DIR -DCMAKE_PREFIX_PATH="$PWD/$2" >log 2>&1; echo "status $?, warnings $(grep -c 'CMake Warning' log)"; sed -n 's/^@@ //p' log; }
run() { "$CMAKE" --build b >&2 && b/harbour; echo "ran: $?"; }

"$CMAKE" -S lib -B lb -G Ninja -DCMAKE_INSTALL_PREFIX="$PWD/prefix" >&2
"$CMAKE" --build lb --target install >&2
configure "build tree" lb; run
rm -r lb lib; mv prefix moved
list=moved/lib/cps/modules/target-tide-noconfig.modules.json
grep -o '"is-interface" *: *[a-z]*' $list | tr -d ' ' | sort
configure "install tree" moved; run
cat >$list <<'END'
{"version": 1, "revision": 1, "modules": [{"logical-name": "tide", "source-path": "../../../share/sea modules/tide.cppm",
  "local-arguments": {"include-directories": ["."], "system-include-directories": [".."],
    "definitions": [{"name": "A", "value": "1"}, {"name": "B"}, {"name": "C", "undef": true}]}}]}
END
configure "own arguments" moved
echo '{' >$list
configure "damaged list" moved
rm $list
configure "no list" moved
