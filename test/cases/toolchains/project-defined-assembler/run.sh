# A project defines an assembler with ASM_DIALECT and the modules of ASM. Later checks do without its modules.
ASM_OWNFLAGS="--defsym VALUE=42" "$CMAKE" -S . -B b -G "$GEN" | sed -n 's/^.*@@ //p'
"$CMAKE" --build b >&2 && b/app
find b -name 'data.own.*' -printf '%f\n'
