# Each configuration has its own sources, unity members, precompiled header, generated files and folders. Checks use one of them.
configure() { "$CMAKE" -S . -B b -G "Ninja Multi-Config" "$@" > log 2>&1; echo "configure $?"; cat log >&2; }
configure; grep '^@' log
for config in Debug Release; do "$CMAKE" --build b --config $config >&2; b/bin/$config/app; done
find b -name 'lib*' -type f -not -path '*/inner/*' | sort
configure -DCLASH=ON
