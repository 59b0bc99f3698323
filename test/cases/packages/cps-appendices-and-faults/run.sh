# Appendices of a .cps package, what packages require, and files that cannot be used.
mkdir -p p/lib/cps p/lib/cmake/Old
package() { echo "{ \"cps_version\": \"0.14.0\", \"name\": \"$2\", \"cps_path\": \"@prefix@/lib/cps\", $3 }" >p/lib/cps/$1.cps; }
package kit Kit '"version": "1.2.3.4.5+local", "components": { "core": { "type": "interface", "compile_features": ["c++17"],
  "includes": { "*": ["@prefix@"], "c": ["/c"] }, "definitions": { "*": { "A": "1", "B": null }, "c": { "A": 2 } } },
  "tuned": { "type": "interface", "configurations": { "fast": { "includes": ["/fast"] }, "safe": { "includes": ["/safe"] } } },
  "idea": { "type": "symbolic" } }'
package kit-old Kit '"requires": { "Old": { "components": ["part"] } }, "components": { "old": { "type": "interface", "link_requires": ["Old:part"] } }'
package kit-far Kit '"requires": { "Absent": null }, "components": { "far": { "type": "interface" } }'
package named Other '"components": {}'
echo '{ "name": ' >p/lib/cps/broken.cps
echo 'if(NOT TARGET Old::part)
  add_library(Old::part INTERFACE IMPORTED)
endif()' >p/lib/cmake/Old/OldConfig.cmake
"$CMAKE" -S . -B b -G Ninja -DCMAKE_PREFIX_PATH="$PWD/p" -DCMAKE_BUILD_TYPE=Fast 2>&1 | grep '^@'
cat b/mapped
