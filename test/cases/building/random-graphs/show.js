// Prints, in short, the definitions and link lines among Ninja's commands, and the exported properties.

const fs = require('node:fs');

const lines = [];
for (const { command, output } of JSON.parse(fs.readFileSync(0, 'utf8'))) {
  const [, graph] = /^(g\d+)\/(?!CMakeFiles\/\w+[.-](?:util|goal))/.exec(output) ?? [];
  const words = command.split(/ +/).filter((word) => /g\d+_\d|^-l|^-Wl,-(?:z|-\w+-(?:group|state|archive))/.test(word));
  const shown = words.filter((word) => (output.endsWith('.o') ? word.startsWith('-D') : !/soname|\.d$/.test(word)));
  const text = [output, ...(output.endsWith('.a') ? new Set(shown) : shown)].join(' ');
  const short = text.replace(/[^ ]*\/(?:lib)?(?=g\d+_)|\.dir\/[^ ]*unit\.c/g, '').replaceAll(`${graph}_`, 't');
  if (graph && shown.length > 0) lines.push(`${graph} ${short}`);
}
for (const graph of fs.readdirSync('build').filter((name) => /^g\d+$/.test(name))) {
  const text = fs.readFileSync(`build/${graph}/targets.cmake`, 'utf8').replaceAll(`${graph}_`, 't');
  for (const [, name, body] of text.matchAll(/^set_target_properties\(ns::(\w+) PROPERTIES\n([^)]*)/gm)) {
    const kept = body.match(/(?:FOR_\w+|DEPENDENT_LIBRARIES\w*|LIBRARIES_DIRECT\w*) ".*"/g);
    if (kept) lines.push(`${graph} ${name} exports ${kept.sort().join(' ')}`);
  }
}
console.log(lines.sort().join('\n'));
