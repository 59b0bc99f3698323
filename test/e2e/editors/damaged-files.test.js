// Sends randomly damaged list files, and asks at random places. SEED and ROUNDS give other and longer runs.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');
const { withEditor } = require('../../support/editor');
const { FILES } = require('./project');

const NAMES = Object.keys(FILES).filter((name) => name !== 'main.c');
const SCRAPS = [
  ...'()"#\\${}<>[];:,\0\r\n\t é',
  '😀',
  '\ud800',
  '${',
  '$<',
  '$ENV{',
  '[=[',
  '#[[',
  ']]',
  '\nif(',
  '\nelse()\n',
  '\nendif()\n',
  '\nendfunction()\n',
  '\nmacro(set)\n',
  '\nreturn()\n',
  '\nbreak()\n',
  ' PARENT_SCOPE',
  'constructor',
  '__proto__',
];
const FEATURES = ['completion', 'signatureHelp', 'hover', 'definition', 'references'];

const place = fc.nat(2000);
const damage = fc.tuple(place, fc.nat(30), fc.oneof(fc.constantFrom('', ...SCRAPS), fc.tuple(place, fc.nat(60))));
const round = fc.tuple(
  fc.constantFrom(...NAMES),
  fc.array(damage, { minLength: 1, maxLength: 4 }),
  fc.array(place, { minLength: 3, maxLength: 3 }),
);

function damaged(text, [at, length, filling]) {
  const start = at % (text.length + 1);
  const copied = Array.isArray(filling) && text.slice(filling[0] % (text.length + 1)).slice(0, filling[1]);
  return text.slice(0, start) + (copied === false ? filling : copied) + text.slice(start + (length % 3 ? 0 : length));
}

test('the server always answers, and never fails', async () => {
  const rounds = fc.sample(round, {
    seed: Number(process.env.SEED ?? 20),
    numRuns: Number(process.env.ROUNDS ?? 60),
    unbiased: true,
  });
  await withEditor(new Sandbox(FILES).dir, {}, async (editor) => {
    for (const [name, damages, places] of rounds) {
      const text = damages.reduce(damaged, FILES[name]);
      const textDocument = { uri: editor.uri(name) };
      editor.edit(name, text);
      try {
        await Promise.all(
          places.flatMap((at) => FEATURES.map((feature) => editor.at(feature, name, at % (text.length + 1)))),
        );
        await editor.ask('textDocument/documentSymbol', { textDocument });
        await editor.ask('textDocument/hover', { textDocument, position: { line: places[0], character: places[1] } });
        for (const { range, message } of await editor.diagnostics(name)) {
          assert.not.match(message, 'could not read the project');
          await editor.ask('textDocument/codeAction', { textDocument, range, context: { diagnostics: [] } });
        }
        assert.equal(editor.messages, []);
      } catch (error) {
        error.message += `\nwith ${name} as ${JSON.stringify(text)}`;
        throw error;
      }
      editor.edit(name, FILES[name]);
    }
    assert.match(await editor.hover(NAMES[0], 'libraries(mi|ll'), 'WEIGHT=700');
  });
});

test.run();
