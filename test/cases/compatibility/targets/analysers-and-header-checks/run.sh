# Analysers run before the compiler, and only some can fail the build. Headers are compiled on their own.
export LOG=$PWD/log
build() { "$CMAKE" --build b --target "$1" >&2 && echo "$1 $FAILING: built" || echo "$1 $FAILING: failed"; }
"$CMAKE" -S . -B b -G "$GEN" >&2
FAILING=tidy build code
rm log
FAILING=iwyu build code
cat log
build all_verify_private_header_sets
build headers_verify_interface_header_sets
