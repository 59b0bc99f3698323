# Seeded random graphs of targets, with the rarer link features, get CMake's definitions, link lines and exports.
# To look for faults, run this folder with other SEEDS under both tools.
node write.js ${SEEDS:-3 4 7 11 12 14 21 22 23 28 35 44 46 68 164 170}
"$CMAKE" -S . -B build -G Ninja >&2
ninja -C build -t compdb | node show.js
