// Bad calls of the scripting commands: each is refused at its own line, with a message that says why.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

const PRELUDE = [
  'cmake_minimum_required(VERSION 4.4)',
  'project(refusals NONE)',
  'set(items a b)',
  'function(silent)\nendfunction()',
  'function(always left right out)\nset(${out} TRUE PARENT_SCOPE)\nendfunction()',
  'macro(textual)\nendmacro()',
].join('\n');

const REFUSALS = [
  ['string(LENGHT a o)', 'Did you mean "LENGTH"'],
  ['string(SUBSTRING abc 4 1 o)', '0 to 3'],
  ['string(SUBSTRING abc 0 -2 o)', 'Use -1'],
  ['string(ASCII 256 o)', '1 to 255'],
  ['string(REPEAT a -1 o)', 'positive integer'],
  ['string(REPEAT a 99999999999 o)', 'longer than the limit'],
  ['string(RANDOM LENGTH o)', 'Expected'],
  ['string(RANDOM LENGTH 0 o)', 'at least 1'],
  ['string(UUID o NAMESPACE x TYPE MD5)', 'must be a UUID'],
  ['string(REGEX MATCH "(a" o a)', 'has no ")"'],
  ['string(REGEX REPLACE a "\\\\t" o a)', 'unknown escape'],
  ['string(REGEX REPLACE a "\\\\1" o a)', 'no such group'],
  ['string(JSON o GET "[1, x]" 0)', 'line 1, column 5'],
  ['string(JSON o GET "[1]" a)', 'Expected an index'],
  ['math(EXPR o "1 / 0")', 'divides by zero'],
  ['math(EXPR o "1 +")', 'expected a number at the end'],
  ['math(EXPR o "0x8000000000000000")', 'does not fit'],
  ['math(EXPR o 1 OUTPUT_FORMAT OCTAL)', 'DECIMAL|HEXADECIMAL'],
  ['list(GET items 2 o)', '-2 to 1'],
  ['list(GET items first o)', 'not an integer'],
  ['list(SUBLIST items 2 1 o)', '0 to 1'],
  ['list(SORT items ORDER UP)', 'ASCENDING, DESCENDING'],
  ['list(SORT items COMPARATOR always)', 'strict ordering'],
  ['list(SORT items COMPARATOR always COMPARE STRING)', 'not both'],
  ['list(TRANSFORM items APPEND)', 'APPEND <value>'],
  ['list(TRANSFORM items STRIP FOR 1 0)', 'comes after'],
  ['list(TRANSFORM items STRIP AT 0 REGEX a)', 'one selector'],
  ['list(TRANSFORM items APPLY silent)', 'gave no result'],
  ['list(FILTER items INCLUDE PREDICATE textual)', 'is a macro'],
  ['cmake_path(GET nothing STEM o)', 'is not set'],
  ['cmake_path(GET items FILENAME LAST_ONLY o)', 'only to EXTENSION and STEM'],
  ['cmake_path(NORMAL_PATH items OUTPUT_VARIABLE)', 'needs a value'],
  ['get_filename_component(o a DIRECTROY)', 'Did you mean "DIRECTORY"'],
  ['separate_arguments(o "a b")', 'exactly one of'],
  ['cmake_host_system_information(RESULT o QUERY HOST_NAME)', 'Did you mean "HOSTNAME"'],
  ['cmake_parse_arguments(PARSE_ARGV 0 p "" "" "")', 'only inside a function'],
];

test('bad calls are refused where they stand', () => {
  const text = [PRELUDE, ...REFUSALS.map(([call]) => call)].join('\n');
  const { status, stderr } = new Sandbox({ 'CMakeLists.txt': text }).tsmake(['-S', '.', '-B', 'build', '-G', 'Ninja']);
  assert.is(status, 1);
  const errors = stderr.replace(/\s+/g, ' ').split('CMake Error at CMakeLists.txt:');
  for (const [call, reason] of REFUSALS) {
    const line = text.split('\n').indexOf(call) + 1;
    assert.ok(errors.find((error) => error.startsWith(`${line} `))?.includes(reason), `${call} should say: ${reason}`);
  }
});

test.run();
