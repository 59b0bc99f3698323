// Properties of the translation of regular expressions.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { UserError } = require('../../../lib/diagnostics/errors');
const {
  buildRegex,
  compileGlobalRegex,
  compileRegex,
  quoteRegex,
  requiredText,
} = require('../../../lib/language/regex');
const { keepingGroups } = require('../../../lib/language/regex/groups');
const { parseRegex } = require('../../../lib/language/regex/parse');
const { matchAll, parseReplacement, replaceMatches } = require('../../../lib/language/regex/search');

const SEEDED = { seed: 20240612, numRuns: 1000 };
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 });
const bytes = fc.uint8Array({ maxLength: 12 }).map((codes) => String.fromCharCode(...codes));

function isValid(pattern) {
  try {
    return compileRegex(pattern) instanceof RegExp;
  } catch (error) {
    assert.instance(error, UserError);
    return false;
  }
}

const patterns = textOf(...'ab.^$*+?|', '(a)', '(a|b)', '((a)|b)', '(a(b)?)', '()', '[^a]').filter(isValid);

test('any text either compiles or is refused with a message for the user', () => {
  fc.assert(
    fc.property(textOf(...'a()[]^$*+?|-.\\{}/\n\xff'), (pattern) => typeof isValid(pattern) === 'boolean'),
    SEEDED,
  );
});

test('a quoted text matches itself and nothing else', () => {
  const property = fc.property(bytes, bytes, (text, other) => {
    const regex = compileRegex(`^${quoteRegex(text)}$`);
    return regex.test(text) && regex.test(other) === (other === text);
  });
  fc.assert(property, SEEDED);
});

test('what only JavaScript gives a meaning is literal', () => {
  for (const [pattern, text] of [
    ['\\d\\w\\b', 'dwb'],
    ['a{2}', 'a{2}'],
    ['[\\d]+', '\\d'],
    ['[]a]+', ']a'],
    ['(a)\\1', 'a1'],
    ['.', '\n'],
  ]) {
    assert.is(compileRegex(pattern).exec(text)?.[0], text);
  }
});

test('replacing every match by itself changes nothing', () => {
  const property = fc.property(patterns, textOf(...'abc'), fc.boolean(), (pattern, text, anchorOnce) => {
    assert.is(replaceMatches(text, matchAll(pattern, text, anchorOnce), parseReplacement('\\0')), text);
  });
  fc.assert(property, SEEDED);
});

test('retracing a match agrees with JavaScript on every group that JavaScript keeps', () => {
  const property = fc.property(patterns, textOf(...'abc'), (pattern, text) => {
    const { source } = compileRegex(pattern);
    const retraced = keepingGroups(new RegExp(source), parseRegex(pattern)).exec(text);
    return (
      new RegExp(source).exec(text)?.every((group, at) => group === undefined || group === retraced[at]) ?? !retraced
    );
  });
  fc.assert(property, SEEDED);
});

test('a pattern that opens with anything is tried at one place, with the same matches', () => {
  const openings = fc.constantFrom('.*', '.+', '(.*)', '(.+|.*a)', '(.*)?', '(.*|a)', '((.+)b)');
  const property = fc.property(openings, patterns, textOf(...'abc\n'), (opening, rest, text) => {
    const pattern = opening + rest;
    fc.pre(isValid(pattern));
    const direct = (flags) => buildRegex(pattern, flags, (source) => source);
    const plainly = (match) => match && [match.index, ...match];
    assert.equal(plainly(compileRegex(pattern).exec(text)), plainly(direct('').exec(text)));
    for (let from = 0; from <= text.length; from++) {
      const [ours, theirs] = [compileGlobalRegex(pattern), direct('g')].map((regex) => {
        regex.lastIndex = from;
        return plainly(regex.exec(text));
      });
      assert.equal(ours, theirs);
    }
  });
  fc.assert(property, SEEDED);
});

test('every match holds the required text', () => {
  const property = fc.property(patterns, textOf(...'abc'), (pattern, text) => {
    return compileRegex(pattern).exec(text)?.[0].includes(requiredText(pattern)) ?? true;
  });
  fc.assert(property, SEEDED);
  assert.is(requiredText('^#define +MY\\.VERSION_(.*)x?'), 'MY.VERSION_');
});

test('a group keeps its value over a very long repetition', () => {
  assert.equal(
    compileRegex('((a)|b)*')
      .exec(`a${'b'.repeat(100_000)}`)
      .slice(1),
    ['b', 'a'],
  );
});

test.run();
