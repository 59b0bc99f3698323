// Runs the manual's examples in a copy of docs/example: each page's `console` blocks in order, and its `js` block.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT, Sandbox } = require('../support');

const PAGES = [
  'README.md',
  ...fs
    .readdirSync(`${ROOT}/docs`)
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const env = { PATH: `${ROOT}/dist/bin:${process.env.PATH}` };

const blocksOf = (page, language) =>
  [...fs.readFileSync(`${ROOT}/${page}`, 'utf8').matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(
    ([, text]) => text,
  );

function example() {
  const box = new Sandbox();
  fs.cpSync(`${ROOT}/docs/example`, box.dir, { recursive: true });
  return box;
}

for (const page of PAGES.filter((each) => blocksOf(each, 'console').length > 0)) {
  test(`the commands of ${page} succeed, and print what it shows`, () => {
    const box = example();
    for (const entry of blocksOf(page, 'console').join('').split(/^\$ /m).slice(1)) {
      const [command, ...shown] = entry.split('\n');
      const { stdout } = box.ok('bash', ['-c', command], { env });
      if (shown.length > 1) assert.fixture(stdout.replaceAll(box.dir, '/src'), shown.join('\n'), command);
    }
  });
}

test('the example of the API prints what the page shows', () => {
  const box = example();
  box.write({
    'use.js': blocksOf('docs/api.md', 'js')[0],
    'node_modules/tsmake.js': `module.exports = require(${JSON.stringify(ROOT)});`,
  });
  assert.is(box.ok(process.execPath, ['use.js']).stdout, blocksOf('docs/api.md', 'text')[0]);
  assert.ok(box.exists('from-api/build.ninja'));
});

test('every link between pages leads somewhere', () => {
  const links = PAGES.flatMap((page) =>
    [...fs.readFileSync(`${ROOT}/${page}`, 'utf8').matchAll(/\]\(([\w/.-]+)[#)]/g)].map(
      ([, to]) => `${page.replace(/[^/]*$/, '')}${to}`,
    ),
  );
  assert.ok(links.length > PAGES.length);
  assert.equal(
    links.filter((link) => !fs.existsSync(`${ROOT}/${link}`)),
    [],
  );
});

test.run();
