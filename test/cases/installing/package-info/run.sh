# Targets are described in the Common Package Specification, for the build folder and for installing.
mkdir i; touch i/h.h f.c
"$CMAKE" -S . -B b -G Ninja -DCMAKE_BUILD_TYPE=Release >&2
node -e '
  const sorted = (_, value) => (value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value);
  for (const path of process.argv.slice(1)) {
    console.log(JSON.stringify(JSON.parse(require("fs").readFileSync(path, "utf8")), sorted));
  }' b/cps/Pk/Pk.cps b/CMakeFiles/Export/*/Pk.cps b/CMakeFiles/Export/*/Pk@release.cps
