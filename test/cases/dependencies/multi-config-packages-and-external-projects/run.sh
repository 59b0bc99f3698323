# Exports from the build and the install tree have every configuration, and an external project builds the one that is asked for.
multi=(-G "Ninja Multi-Config" "-DCMAKE_CONFIGURATION_TYPES=Debug;Release")
quietly() { "$@" > log 2>&1 || echo "failed: $*"; cat log >&2; grep '^@' log; }
tar cf external.tar external
quietly "$CMAKE" -S library -B made "${multi[@]}" -DCMAKE_CROSS_CONFIGS=all -DCMAKE_DEFAULT_CONFIGS=all -DCMAKE_INSTALL_LIBDIR=lib
quietly "$CMAKE" --build made
quietly "$CMAKE" --install made --prefix "$PWD/prefix"
find prefix -type f | sort
for package in made prefix/lib/cmake/Name; do
  quietly "$CMAKE" -S . -B b "${multi[@]}" -DName_DIR="$PWD/$package"
  for config in Debug Release; do quietly "$CMAKE" --build b --config $config; b/$config/user; done
done
for config in Debug Release; do quietly "$CMAKE" --build b --config $config --target external; done
echo again; quietly "$CMAKE" --build b --config Release --target external
