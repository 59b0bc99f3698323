// A project with stand-ins for Qt's tools, whose outputs compile in no time.

const fs = require('node:fs');
const { Sandbox } = require('../../support');

/** Each logs its run. A file's text after `VALUE ` becomes a macro, and moc also takes in the files that follow `READS `. */
const TOOL = String.raw`#!/bin/bash
[ "$1" = -v ] && { echo "moc 5.12.8"; exit; }
input=${'${!#}'}
if [ "$1" = -list ]; then cd "$(dirname "$input")"; sed -n 's,.*<file>\(.*\)</file>.*,\1,p' "$input" | xargs -d '\n' -I{} find "$PWD/{}" -type f; exit; fi
while [ "$1" != -o ]; do [ "$1" = --output-dep-file ] && reports=1; shift; done
name=$(basename "$input")
echo "$name" >>"$(dirname "$0")/runs"
grep -q BROKEN "$input" && { echo "$name is broken"; echo half >"$2"; exit 3; }
if grep -q MEETS "$input"; then
  touch "$input.started"
  for _ in {1..600}; do [ "$(ls "$(dirname "$input")" | grep -c started)" = 2 ] && break; sleep 0.05; done
  [ "$(ls "$(dirname "$input")" | grep -c started)" = 2 ] || exit 4
fi
files=("$input")
while read -r file; do [ -e "$(dirname "$input")/$file" ] && files+=("$(dirname "$input")/$file"); done < <(sed -n 's/.*READS //p' "$input")
sed -n 's/.*VALUE /#define /p' "${'${files[@]}'}" >"$2"
[ -z "$reports" ] || printf 'output: %s\n' "${'${files[@]}'}" | sed 's/[ #]/\\&/2g' >"$2.d"
`;

const PRELUDE = `cmake_minimum_required(VERSION 3.28)
project(Qt CXX)
set(Qt6Core_VERSION_MAJOR 6)
set(Qt6Core_VERSION_MINOR 4)
foreach(tool moc uic rcc)
  add_executable(Qt6::\${tool} IMPORTED)
  set_property(TARGET Qt6::\${tool} PROPERTY IMPORTED_LOCATION \${CMAKE_SOURCE_DIR}/tool)
  string(TOUPPER \${tool} tool)
  set(CMAKE_AUTO\${tool} ON)
endforeach()
add_compile_definitions(Q_OBJECT=)
`;

class QtProject extends Sandbox {
  constructor(code, files) {
    super({ 'CMakeLists.txt': `${PRELUDE}${code}\n`, tool: TOOL, runs: '', ...files });
    fs.chmodSync(this.path('tool'), 0o755);
  }

  /** The files that a tool has run on since the last call. */
  takeRuns() {
    const runs = this.read('runs').split('\n').filter(Boolean).sort().join(' ');
    this.write({ runs: '' });
    return runs;
  }

  /** Waits first, as the clock of files is coarse. */
  edit(files) {
    this.ok('sleep', ['0.02']);
    this.write(files);
  }

  /** Builds once, and says what the tools ran on and which sources were compiled. */
  rebuild() {
    const objects = [...this.build().stdout.matchAll(/Building CXX object .*\/(.*)\.o/g)].map(([, name]) => name);
    return [this.takeRuns(), objects.sort().join(' ')];
  }

  isIdle() {
    return !/Automatic|Building|Linking|Generating/.test(this.build().stdout);
  }
}

module.exports = { QtProject };
