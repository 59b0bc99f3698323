# Which empty fields of a preset inherit, and which objects inherit field by field.
cat >CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.25)
project(p NONE)
message("@@ ${CMAKE_GENERATOR} in ${CMAKE_BINARY_DIR}, tools [${TOOLS}] [${TEXT}] [$ENV{TEXT}] [${output}]")
add_custom_target(chosen COMMAND ${CMAKE_COMMAND} -E echo "@@ chosen")
enable_testing()
foreach(name a b c)
  add_test(${name} true)
endforeach()
END
echo 'set(TOOLS read)' >tools.cmake
cat >CMakePresets.json <<'END'
{ "version": 6,
  "configurePresets": [
    { "name": "base", "hidden": true, "generator": "Ninja", "binaryDir": "out", "toolchainFile": "tools.cmake",
      "toolset": { "value": "host=x64", "strategy": "external" }, "environment": { "TEXT": "base" },
      "cacheVariables": { "TEXT": "base", "output": { "type": "PATH", "value": "base/" } } },
    { "name": "blank", "inherits": "base", "generator": "", "binaryDir": "", "toolchainFile": "", "toolset": { "value": "v143" },
      "environment": { "TEXT": "" }, "cacheVariables": { "TEXT": "", "output": { "value": "own/" } } },
    { "name": "strict", "inherits": "base", "toolset": { "strategy": "set" } },
    { "name": "guarded", "inherits": "base", "condition": false } ],
  "buildPresets": [
    { "name": "base", "configurePreset": "blank", "targets": ["chosen"] },
    { "name": "blank", "inherits": "base", "configurePreset": "", "targets": [] },
    { "name": "hidden", "configurePreset": "base" } ],
  "testPresets": [
    { "name": "base", "configurePreset": "guarded", "filter": { "include": { "name": "a|b" }, "exclude": { "name": "b" } } },
    { "name": "blank", "inherits": "base", "filter": { "include": { "name": "" }, "exclude": { "label": "none" } } } ] }
END
step() { "$@" >log 2>&1; echo "${*:2}: exit $(($? != 0))"; sed -n 's/^@@ //p; s/.*Start .*: //p' log; cat log >&2; }
step "$CMAKE" --preset blank
step "$CMAKE" --build --preset blank
step "$CMAKE" --build --preset hidden
step "$CTEST" --preset blank
step "$CMAKE" --preset strict -B other
