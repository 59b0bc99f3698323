# A header that is the byproduct of a custom target or of a build event recompiles its users in the same build.
build() { "$CMAKE" --build b -j 4 > log 2>&1; echo "$1: exit $?"; cat log >&2; b/app; sleep 0.05; }
"$CMAKE" -S . -B b -G "$GEN" > log 2>&1
build first
echo '#define VERSION 2' > version.in; build "version changed"
echo '#define API 2' > api.h; build "library changed"
"$CMAKE" --build b | grep -c -e Building -e Linking
