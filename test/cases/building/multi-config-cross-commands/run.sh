# In a cross configuration, each part of a custom command belongs to the configuration of its outputs or to that of the build file.
"$CMAKE" -S . -B b -G "Ninja Multi-Config" "-DCMAKE_CONFIGURATION_TYPES=Debug;Release" -DCMAKE_CROSS_CONFIGS=all >&2
build() { echo "$1: $2"; "$CMAKE" --build b --config "$1" --target "$2" > log 2>&1 || echo failed; cat log >&2; sed -n 's/^@/ /p' log; }
build Release own:Debug
ls b/Debug/* b/Release/*
for target in common sometimes each once events folder; do build Release $target:Debug; done
for target in own sometimes events; do build Release $target; done
build Release common:Debug
build Debug common
build Debug folder
ls b/*/folder.txt
