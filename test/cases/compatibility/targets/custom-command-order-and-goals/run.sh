# What custom commands receive, when they run, and what `all` and `codegen` cover.
"$CMAKE" -S . -B b -G "$GEN" >&2
"$CMAKE" --build b --target codegen >&2
(cd b; echo codegen: $(ls table.c app libtables.a 2>/dev/null))
"$CMAKE" --build b -j 4 >&2 && "$CMAKE" --build b >&2
cat b/ran.txt b/always.txt b/after.txt b/verbatim.txt b/loose.txt
echo
(cd b; ls hidden.txt insisted.txt 2>/dev/null)
echo 'add_custom_target(test)' >>CMakeLists.txt
"$CMAKE" b >&2 || echo 'a target named test is refused'
