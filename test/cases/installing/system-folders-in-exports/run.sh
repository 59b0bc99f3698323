# Only an installed export keeps INTERFACE_SYSTEM_INCLUDE_DIRECTORIES.
"$CMAKE" -S . -B b -G Ninja >&2 && "$CMAKE" --install b --prefix stage >&2
grep -o 'INTERFACE_[A-Z_]*DIRECTORIES' b/all.cmake stage/lib/all.cmake
