// What is read in parts gives the same result wherever the parts end.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { READING_FORMS } = require('../../../lib/commands/file/read');
const { STRINGS_FORM } = require('../../../lib/commands/file/strings');
const { filesDiffer, textFilesDiffer } = require('../../../lib/host/contents');
const { removeTree } = require('../../../lib/host/file-changes');
const { Files } = require('../../../lib/host/files');

const readFile = READING_FORMS.find(({ usage }) => usage.startsWith('READ ')).run;
const strings = STRINGS_FORM.run;

/** Each file is a text, and the length of its parts. The first part holds any byte order mark. */
function filesOf(contents) {
  const stat = (path) => ({ size: contents[path][0].length, isFile: () => true, isDirectory: () => false });
  function* read(path, offset) {
    const [text, step] = contents[path];
    for (let at = offset, end = at + 4; at < text.length; at = end, end += step) {
      yield Buffer.from(text.slice(at, step === Infinity ? undefined : end), 'latin1');
      if (step === Infinity) return;
    }
  }
  return new Files({ allows: (path) => path in contents, stat, read });
}

const texts = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 20, size: 'max' }).map((all) => all.join(''));
const steps = fc.integer({ min: 1, max: 7 });
const check = (...args) => fc.assert(fc.property(...args), { seed: 3, numRuns: 1000 });

function resultOf(command, options, text, step) {
  let result;
  const set = (_, value) => {
    result = value;
  };
  command(['', '/file', 'out', ...options], { files: filesOf({ '/file': [text, step] }), policy: () => false, set });
  return result;
}

test('file(STRINGS) and file(READ)', () => {
  const marks = fc.constantFrom('', '', '\xef\xbb\xbf', '\xff\xfe', '\0\0\xfe\xff');
  const bodies = texts('a', 'bcd', '\n', '\r', '\r\n', ';', '\0', '\xc3\xa9', '\xe2\x82\xac', '\xff', 'x\0');
  const optionsOf = (...all) => fc.subarray(all).map((chosen) => chosen.flatMap((option) => option.split(' ')));
  const commands = [
    [strings, optionsOf('NEWLINE_CONSUME', 'LENGTH_MAXIMUM 3', 'LIMIT_INPUT 13', 'LIMIT_COUNT 3', 'ENCODING UTF-8')],
    [readFile, optionsOf('OFFSET 2', 'LIMIT 9', 'HEX')],
  ];
  for (const [command, choices] of commands) {
    check(marks, bodies, choices, steps, (mark, body, options, step) => {
      assert.is(resultOf(command, options, mark + body, step), resultOf(command, options, mark + body, Infinity));
    });
  }
  assert.is(resultOf(strings, [], 'one\r\ntwo\0\0three;\n', 2), 'one;two;three\\;');
  assert.is(resultOf(readFile, ['LIMIT', '6'], 'one\r\ntwo and more\n', 2), 'one\ntw\n');
});

test('file(STRINGS) finds the same when it passes over the lines that lack a text', () => {
  const bodies = texts('a', 'b', 'ab', '\n', '\r', '\r\n', '\0', '\xc3\xa9', '\xc3');
  const options = fc.subarray(['LENGTH_MAXIMUM 3', 'ENCODING UTF-8', 'NEWLINE_CONSUME']);
  check(
    bodies,
    fc.constantFrom('ab', '^ab$', 'a\nb', '\nb', 'b.*ab'),
    options,
    steps,
    (body, pattern, chosen, step) => {
      const found = (regex) =>
        resultOf(strings, [...chosen.flatMap((each) => each.split(' ')), 'REGEX', regex], body, step);
      assert.is(found(pattern), found(`(${pattern})`));
    },
  );
});

test('comparing', () => {
  const lines = (text) => text.replace(/\r(\n|$)/g, '$1').replace(/[^\n]$/, '$&\n');
  const ends = texts('a', '\n', '\r\n').map((text) => text.slice(0, 3));
  check(texts('a', '\n', '\r'), ends, ends, steps, steps, (start, one, other, step, otherStep) => {
    const files = filesOf({ '/a': [start + one, step], '/b': [start + other, otherStep] });
    assert.is(filesDiffer(files, '/a', '/b'), one !== other);
    assert.is(textFilesDiffer(files, '/a', '/b'), lines(start + one) !== lines(start + other));
  });
});

test('the root folder is never removed, under any name', () => {
  const folder = { isSymbolicLink: () => true };
  const files = new Files({ allows: () => true, stat: () => folder, realPath: () => '/' });
  for (const path of ['/', '//', '/.', '/folder/..', '/link/'])
    assert.throws(() => removeTree(files, path), /root folder/);
});

test.run();
