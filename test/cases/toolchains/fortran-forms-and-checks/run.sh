# Fortran_FORMAT and Fortran_PREPROCESS decide how a source is read, and check_language() prefers the C compiler's kin.
# needs: gfortran
"$CMAKE" -S . -B b -G "$GEN" | sed -n 's/^.*@@ //p'
"$CMAKE" --build b >&2 && b/forms
