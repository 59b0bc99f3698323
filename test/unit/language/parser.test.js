const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { UserError } = require('../../../lib/diagnostics/errors');
const { parse } = require('../../../lib/language/syntax/parser');
const { bracketArgument, quoteArgument } = require('../../../lib/language/syntax/quote');
const { nest } = require('../../../lib/language/syntax/structure');
const { parseTemplate } = require('../../../lib/language/syntax/template');
const { Cache } = require('../../../lib/model/cache');
const { formatCacheFile, parseCacheFile } = require('../../../lib/model/cache-file');
const { runScript } = require('../../support');

const SEEDED = { seed: 7, numRuns: 1000 };
const textOf = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(''));
const awkward = textOf(...'ab $@{}()[]=#;"\\\n\t\r\xa0\xff', '${', ']=]', ']]');
const parsed = (text) => parse({ path: 'test.cmake', text });

function failsCleanly(action) {
  try {
    action();
  } catch (error) {
    assert.instance(error, UserError, error.stack);
  }
}

test('any text survives as a quoted or a bracket argument', () => {
  fc.assert(
    fc.property(awkward, (text) => {
      const [quoted, bracketed] = parsed(`f(${quoteArgument(text)} ${bracketArgument(text)})`)[0].args;
      assert.is(parseTemplate(quoted.text, 'argument').join(''), text);
      assert.is(bracketed.text, text);
    }),
    SEEDED,
  );
});

test('comments and layout change neither the arguments nor the line of the next call', () => {
  const gap = textOf(' ', '\t', '\n', ' # note )\n', ' #[[ ) \n ]] ').map((text) => ` ${text}`);
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.stringMatching(/^[a-z=./-]{1,5}$/), gap)), (words) => {
      const first = `f(${words.flat().join('')})\n`;
      const [call, next] = parsed(`${first}g()`);
      assert.equal(
        call.args.map((each) => each.text),
        words.map(([word]) => word),
      );
      assert.is(next.line, first.split('\n').length);
    }),
    SEEDED,
  );
});

test('garbage is parsed or refused, and never crashes the parsers', () => {
  const code = textOf(
    'if(',
    'endif()',
    'else()',
    'f(',
    ')',
    '(',
    '\n',
    ' ',
    '"',
    '\\',
    '[[',
    ']]',
    '#',
    '${',
    '}',
    '$ENV{',
    '@',
    'x',
    '\0',
  );
  fc.assert(
    fc.property(code, (text) => {
      failsCleanly(() => nest(parsed(text)));
      for (const syntax of ['argument', 'configure', 'at-only']) failsCleanly(() => parseTemplate(text, syntax));
      failsCleanly(() => parseCacheFile(new Cache(), 'CMakeCache.txt', text));
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test('cache entries survive being written and read', () => {
  const name = textOf(...'aB_:= /#').filter((text) => text !== '');
  const value = textOf(...'a ;=:\'"\t#\\\xe9');
  fc.assert(
    fc.property(
      name,
      value,
      textOf(...'a /\n'),
      fc.constantFrom('STRING', 'INTERNAL', 'BOOL'),
      (key, text, help, type) => {
        const [before, after] = [new Cache(), new Cache()];
        before.set(key, text, type, help).properties.set('STRINGS', text);
        parseCacheFile(after, 'CMakeCache.txt', formatCacheFile(before));
        assert.equal(after.entries(), before.entries());
      },
    ),
    SEEDED,
  );
});

test('the result of a check with = in its name is written as CMake does, and read whole', () => {
  const cache = new Cache();
  const result = '//Test HAVE_std=c99\nHAVE_std=c99:INTERNAL=1\n';
  parseCacheFile(cache, 'CMakeCache.txt', `${result}ARGS=-DA:INTERNAL=1\n`);
  assert.equal([cache.entry('HAVE_std=c99').value, cache.entry('ARGS').value], ['1', '-DA:INTERNAL=1']);
  assert.ok(formatCacheFile(cache).includes(result));
});

test('random conditions agree with their fully bracketed meaning', () => {
  const { condition } = fc.letrec((tie) => ({
    condition: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(
        ['ON', true],
        ['0', false],
        ['set', true],
        ['unset', false],
        ['"set"', false],
        ['2 LESS 10', true],
        ['2 STRLESS 10', false],
        ['${operator} unset', true],
      ),
      tie('condition').map(([text, truth]) => [`NOT (${text})`, !truth]),
      fc.tuple(tie('condition'), tie('condition')).map(([a, b]) => [`(${a[0]}) AND (${b[0]})`, a[1] && b[1]]),
      fc.tuple(tie('condition'), tie('condition')).map(([a, b]) => [`(${a[0]}) OR (${b[0]})`, a[1] || b[1]]),
    ),
  }));
  const samples = fc.sample(condition, { seed: 7, numRuns: 400 });
  const script = samples.map(([text]) => `if(${text})\nmessage(true)\nelse()\nmessage(false)\nendif()\n`).join('');
  const { stderr } = runScript(`set(set yes)\nset(operator NOT)\n${script}`);
  assert.equal(
    stderr.trim().split('\n'),
    samples.map(([, truth]) => String(truth)),
  );
});

test.run();
