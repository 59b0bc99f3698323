// What the language server answers on a configured project.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');
const { Editor } = require('../../support/editor');
const { FILES, TOP } = require('./project');

const PARTS = 'cmake/Parts.cmake';
const END = FILES[TOP].split('\n').length;
let editor;

const append = (text) => editor.edit(TOP, FILES[TOP] + text);
const serious = async (name = TOP) =>
  (await editor.diagnostics(name)).filter(({ range }) => name !== TOP || range.start.line >= END - 1);
const summary = ({ severity, range, message }) => `${severity} ${range.start.line + 1} ${message.split('\n')[0]}`;

test.before(async () => {
  const box = new Sandbox(FILES);
  box.configure();
  editor = await Editor.start(box.dir);
});
test.before.each(() => append(''));
test.after(async () => assert.is(await editor.stop(), 0));

test('hover gives the values at that line, and where they were set', async () => {
  for (const [name, where, expected] of [
    [TOP, '😀 ${|TITLE}', '`TITLE` = `«mill» 😀 2.5` (set at CMakeLists.txt:6)'],
    [TOP, 'twice(${PO|WER}', '`POWER` = `wind` (set at CMakeLists.txt:10)'],
    [TOP, 'if(WITH_|SAILS', '`ON` (from the cache, declared at CMakeLists.txt:5)\n\nWhether it has sails'],
    [
      TOP,
      '${si|de}_arm',
      '- `side` = `left` (set at CMakeLists.txt:15)\n- `side` = `right` (set at CMakeLists.txt:15)',
    ],
    [TOP, 'foreach(si|de', '`side` = `right`'],
    [TOP, '${side}_a|rm', '`left_arm`, or `right_arm`'],
    [TOP, '${bo|th}', '`windwind` (set at CMakeLists.txt:22)'],
    [TOP, 'set(PO|WER water', 'does not run'],
    [TOP, '${PROJECT_|NAME}', 'The name in the nearest project()'],
    [PARTS, '"${wo|rd}', '`word` = `wind` (set at CMakeLists.txt:22)'],
    ['stones/CMakeLists.txt', 'set(PO|WER', 'After this line: `POWER` = `none`'],
  ])
    assert.match(await editor.hover(name, where), expected, where);
});

test('hover describes targets, expressions, commands, keywords, properties and packages', async () => {
  for (const [where, expected] of [
    ['libraries(mi|ll', 'Definitions:\n- `BY_wind`'],
    ['libraries(mi|ll', '`WEIGHT=700` (stones/CMakeLists.txt:4)'],
    ['stones::up|per', 'alias of `upper`, static library'],
    ['$|<$<BOOL', 'gives `BY_wind`'],
    ['$<BO|OL', 'gives `1`'],
    ['TARGET_FILE_|NAME', 'gives `libupper.a`'],
    ['NAME:up|per', 'Definitions for its users:\n- `WEIGHT=700`'],
    ['li|st(APPEND', 'list(APPEND <list> [<value>...])\n```'],
    ['add_p|art(', 'add_part(<name> [HOLLOW] [LENGTH] [WIDTH])'],
    ['add_p|art(', 'Adds one part.'],
    ['LANGU|AGES', '`LANGUAGES <language>...`'],
    ['OUTPUT_|NAME', 'Property of a target'],
    ['(Gra|in', 'was found, version `1.4`'],
  ])
    assert.match(await editor.hover(TOP, where), expected, where);
  assert.is(await editor.hover(TOP, 'OUTPUT_NAME up|per'), '');
});

test('hover follows an edit in another file', async () => {
  editor.edit('stones/CMakeLists.txt', FILES['stones/CMakeLists.txt'].replace('100', '9'));
  assert.match(await editor.hover(TOP, 'libraries(mi|ll'), 'WEIGHT=63');
  editor.close('stones/CMakeLists.txt');
  assert.match(await editor.hover(TOP, 'libraries(mi|ll'), 'WEIGHT=700');
});

test('definitions', async () => {
  for (const [name, where, ...expected] of [
    [TOP, 'add_p|art(', `${PARTS}:2`],
    [TOP, 'twi|ce(', `${PARTS}:8`],
    [TOP, 'twice(${PO|WER}', `${TOP}:10`],
    [TOP, 'if(WITH_|SAILS', `${TOP}:5`],
    [TOP, 'stones::up|per', 'stones/CMakeLists.txt:6'],
    [TOP, 'NAME:up|per', 'stones/CMakeLists.txt:5'],
    [TOP, 'include(Pa|rts', `${PARTS}:1`],
    [TOP, 'subdirectory(sto|nes', 'stones/CMakeLists.txt:1'],
    [TOP, '(Gra|in', 'cmake/FindGrain.cmake:1'],
    [TOP, 'mill ma|in.c', 'main.c:1'],
    [TOP, 'STA|TUS'],
    [PARTS, 'library(${na|me}', `${PARTS}:2`],
  ])
    assert.equal(await editor.places('definition', name, where), expected, where);
});

test('references', async () => {
  for (const [name, where, ...expected] of [
    [TOP, 'NAME:up|per', `${TOP}:20`, `${PARTS}:6`, 'stones/CMakeLists.txt:6', 'stones/CMakeLists.txt:7'],
    [TOP, 'option(WITH_|SAILS', `${TOP}:20`, `${TOP}:9`],
    [PARTS, 'function(add_|part', `${TOP}:16`],
    [PARTS, 'add_part na|me', `${PARTS}:5`, `${PARTS}:6`],
    [TOP, 'include(Pa|rts', `${TOP}:4`],
  ])
    assert.equal(
      await editor.places('references', name, where, { context: { includeDeclaration: false } }),
      expected,
      where,
    );
});

test('symbols', async () => {
  editor.edit(PARTS);
  const tree = await editor.ask('textDocument/documentSymbol', { textDocument: { uri: editor.uri(PARTS) } });
  assert.equal(
    tree.map(({ name, children }) => [name, ...children.map((each) => each.name)]),
    [
      ['add_part', 'values', '${name}'],
      ['twice', '${out}'],
    ],
  );
  const names = async (query) => (await editor.ask('workspace/symbol', { query })).map(({ name }) => name);
  assert.equal(await names('_arm'), ['left_arm', 'right_arm']);
  assert.equal(await names('sails'), ['WITH_SAILS']);
});

test('completion, also where the text does not parse', async () => {
  for (const [typed, wanted, unwanted] of [
    ['add_p|', 'add_part'],
    ['if(A)\n  target_link_l|\n', 'target_link_libraries'],
    ['string(|', 'REGEX', 'MATCHALL'],
    ['string(REGEX |', 'MATCHALL', 'APPEND'],
    ['target_link_libraries(|', 'mill', 'PRIVATE'],
    ['target_link_libraries(mill PRIVATE stones::|\nmessage(a)', 'stones::upper'],
    ['target_compile_options(mill PRIVATE -a |)', 'PUBLIC'],
    ['add_library(fresh INTERFACE)\nadd_dependencies(mill fr|', 'fresh'],
    ['message("${TIT|\nmessage("a")', 'TITLE'],
    ['set(CMAKE_CXX_STAND|', 'CMAKE_CXX_STANDARD'],
    ['set_target_properties(mill PROPERTIES A b OUTPUT_N|', 'OUTPUT_NAME'],
    ['set_property(TEST a PROPERTY |', 'TIMEOUT', 'OUTPUT_NAME'],
    ['include(|', 'Parts', 'FindGrain'],
    ['include(GNU|)', 'GNUInstallDirs'],
    ['find_package(|', 'Grain'],
    ['find_package(ZL|', 'ZLIB'],
    ['add_part(a |', 'WIDTH'],
    ['add_subdirectory(|', 'stones', 'main.c'],
    ['set(a $<TARGET_F|', 'TARGET_FILE'],
    ['set(a $<TARGET_FILE:u|', 'upper'],
    ['cmake_policy(SET CMP007|', 'CMP0077'],
    ['# add_p|', undefined, 'add_part'],
  ]) {
    append(typed.replace('|', ''));
    const labels = (await editor.at('completion', TOP, FILES[TOP].length + typed.indexOf('|'))).items.map(
      ({ label }) => label,
    );
    assert.ok(wanted === undefined || labels.includes(wanted), `${typed} lacks ${wanted}`);
    assert.not(labels.includes(unwanted), `${typed} has ${unwanted}`);
  }
  append('list(GET a ');
  assert.equal(
    (await editor.at('signatureHelp', TOP, 'GET a |')).signatures[0].label,
    'list(GET <list> <index>... <out>)',
  );
});

test('a branch that is not taken is dimmed, and a slip in it is noticed', async () => {
  const found = await editor.diagnostics(TOP);
  assert.equal(found.map(summary), [
    '4 12 Not taken in this configuration.',
    '3 13 There is no command "add_exectuable". Did you mean "add_executable"?',
  ]);
  assert.equal([found[0].tags, found[0].range.end.line], [[1], 12]);
});

test('diagnostics come from the unsaved text', async () => {
  for (const [typed, expected] of [
    ['message("open)\nmessage("b")\n', /^1 24 Parse error/],
    ['if(A)\n', /^1 24 Blocks are not nested/],
    ['list(GET POWER 4 x)\n', /^1 24 /],
    ['add_library(more absent.c)\n', /^1 24 .*source/i],
    ['message(WARNING "by ${POWER}")\n', /^2 24 by wind$/],
    ['add_part(mill)\n', /^1 24 /],
  ]) {
    append(typed);
    const found = (await serious()).map(summary);
    assert.is(found.length, 1, `${typed}: ${found}`);
    assert.match(found[0], expected);
  }
});

test('an error in a closed file shows there, and goes away', async () => {
  editor.close(PARTS);
  const uri = editor.uri(PARTS);
  append('add_part(mill)\n');
  await editor.until(() => editor.published.get(uri)?.diagnostics[0]?.range.start.line === 4);
  append('');
  await editor.until(() => editor.published.get(uri).diagnostics.length === 0);
});

test('"did you mean" is a quick fix', async () => {
  for (const [typed, fixed] of [
    ['add_prat(a)', 'add_part(a)'],
    ['list(APEND a b)', 'list(APPEND a b)'],
    ['message("😀 ${TITEL}")', 'message("😀 ${TITLE}")'],
    ['target_link_libraries(mill PRIVATE lowre)', 'target_link_libraries(mill PRIVATE lower)'],
    ['check_symbol_exists(a b c)', 'include(CheckSymbolExists)\ncheck_symbol_exists(a b c)'],
  ]) {
    append(typed);
    const diagnostics = await serious();
    const textDocument = { uri: editor.uri(TOP) };
    const [action] = await editor.ask('textDocument/codeAction', {
      textDocument,
      range: diagnostics[0].range,
      context: { diagnostics },
    });
    const [{ range, newText }] = action.edit.changes[textDocument.uri];
    assert.is(typed.slice(0, range.start.character) + newText + typed.slice(range.end.character), fixed);
  }
});

test('the lines after a fault still have values', async () => {
  for (const fault of [
    'nonsense()',
    'message(FATAL_ERROR no)',
    'message("open',
    'while(TRUE)',
    'set(a',
    'find_package(Absent REQUIRED)',
  ]) {
    append(`${fault}\nset(late \${POWER}2)\nmessage("\${late}")\n`);
    assert.match(await editor.hover(TOP, '${la|te}'), '`wind2`', fault);
  }
});

test('endless loops and recursions are reported', async () => {
  append('while(TRUE)\nendwhile()\nset(late 1)\n');
  assert.match((await serious()).map(summary).join(), /^2 24 This loop may never end/);
  assert.match(await editor.hover(TOP, 'set(la|te'), '`1`');
  append('function(again)\n  again()\n  again()\nendfunction()\nagain()\n');
  assert.match((await serious()).map(summary).join(), /recursion depth/);
});

test('a fatal error ends its while()', async () => {
  append('set(a a)\nwhile(TRUE)\n  string(APPEND a a)\n  message(FATAL_ERROR enough)\nendwhile()\nmessage(${a})\n');
  assert.equal((await serious()).map(summary), ['1 27 enough']);
  assert.match(await editor.hover(TOP, '${|a})'), '`aa`');
});

test('in a large project, hover does not wait for an edit, and says so', async () => {
  const large = 'foreach(i RANGE 6000)\nendforeach()\n';
  append(large);
  await editor.diagnostics(TOP);
  editor.edit(TOP, `\n${FILES[TOP].replace('POWER wind', 'POWER steam')}${large}`);
  assert.match(await editor.hover(TOP, 'twice(${PO|WER}'), /`wind`.*before the latest edit/s);
  await editor.diagnostics(TOP);
  assert.match(await editor.hover(TOP, 'twice(${PO|WER}'), '`steam`');
  append('');
  await editor.diagnostics(TOP);
});

test('a template is no syntax error', async () => {
  editor.edit('Config.cmake.in', '@PACKAGE_INIT@\nset(a @b@)\n');
  assert.equal(await editor.diagnostics('Config.cmake.in'), []);
  editor.close('Config.cmake.in');
});

test('a file saved with a byte order mark and CRLF gives the same', async () => {
  editor.edit(TOP, `\ufeff${FILES[TOP].replaceAll('\n', '\r\n')}`);
  assert.match(await editor.hover(TOP, '😀 ${|TITLE}'), '`«mill» 😀 2.5` (set at CMakeLists.txt:6)');
  assert.is((await editor.diagnostics(TOP)).length, 2);
});

test.run();
