const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { TSMAKE } = require('../../support');
const { ask, project } = require('./demo');

const SECRET = 'made-up-7f3a91';

function filesWith(box, text) {
  return fs
    .readdirSync(box.path('build'), { recursive: true })
    .filter((name) => fs.lstatSync(box.path(`build/${name}`)).isFile() && box.read(`build/${name}`).includes(text));
}

test('what programs print and the environment holds is nowhere in the build folder', () => {
  const box = project(
    `execute_process(COMMAND sh -c "echo $HIDDEN; echo $HIDDEN >&2" OUTPUT_VARIABLE out ERROR_VARIABLE err)
execute_process(COMMAND /nowhere/$ENV{HIDDEN} $ENV{HIDDEN} RESULT_VARIABLE result)
file(DOWNLOAD file:///nowhere/$ENV{HIDDEN} STATUS status LOG log)
file(READ private.txt text)
set(named_$ENV{HIDDEN} 1)
if(EXISTS /$ENV{HIDDEN})
endif()
try_run(code built SOURCE_FROM_CONTENT a.c "#include <stdio.h>\\nint main(void) { puts(\\"$ENV{HIDDEN}\\"); }" NO_LOG RUN_OUTPUT_VARIABLE ran)
try_compile(built SOURCE_FROM_CONTENT a.c "#error $ENV{HIDDEN}" NO_LOG)
string(APPEND GIVEN "")
unset(GIVEN CACHE)`,
    { 'private.txt': SECRET },
    'C',
  );
  box.configure([`-DGIVEN=${SECRET}`], { env: { HIDDEN: SECRET } });
  assert.equal(filesWith(box, SECRET), []);
});

test('two folders have no digest in common', () => {
  const box = project('execute_process(COMMAND echo 1234 OUTPUT_VARIABLE pin)');
  const digests = (folder) => {
    box.ok(TSMAKE, ['-B', folder, '-G', 'Ninja']);
    return box.read(`${folder}/CMakeFiles/tsmake-journal`).match(/\b[0-9a-f]{12}\b/g);
  };
  const first = new Set(digests('one'));
  assert.ok(first.size > 0);
  assert.not(digests('two').some((digest) => first.has(digest)));
});

test('a journal that holds outputs is replaced, even by a configure that asks nothing and fails', () => {
  const box = project('message(FATAL_ERROR no)', {
    'build/CMakeFiles/tsmake-journal': `"printenv" 1x2y.3z\t[[[["token","${SECRET}"]],2]]\n`,
  });
  assert.is(box.tsmake(['-B', 'build', '-G', 'Ninja']).status, 1);
  assert.equal(filesWith(box, SECRET), []);
});

test('the page masks credentials by name and by shape, and nothing else', () => {
  const hidden = {
    API_TOKEN: 'first-hidden',
    dbPassword: 'pw2',
    MIRROR: 'https://me:third@hidden@example.org/a',
    FEED: 'https://example.org/a?x=1&access_token=fourth-hidden&y=2',
    OPTIONS: '--verbose --password fifth-hidden -DSIGNING_KEY="sixth hidden"',
    HEADER: 'Authorization: Bearer seventh-hidden',
    SHAPED: `ghp_${'h1dden'.repeat(6)}`,
  };
  const shown = { WITH_AUTH: 'ON', AUTHOR: 'Somebody', TOKENIZER: 'simple', SITE: 'https://example.org/a@b' };
  const box = project(
    `set(LICENSE_SECRET eighth-hidden)
add_library(a a.c)
target_compile_definitions(a PRIVATE T="\${API_TOKEN}" L=\${LICENSE_SECRET} E=$ENV{CI_JOB_TOKEN} "PASSWD=\\"tenth hidden\\"" SIZE=4)
include(CheckCSourceCompiles)
check_c_source_compiles("#define SECRET_KEY \\"eleventh-hidden\\"\\n#error no" WORKS)`,
    { 'a.c': '' },
    'C',
  );
  const env = { CI_JOB_TOKEN: 'ninth-hidden' };
  box.configure(
    Object.entries({ ...hidden, ...shown }).map(([name, value]) => `-D${name}=${value}`),
    { env },
  );
  const { options, origins, checks } = JSON.parse(
    box.ok(TSMAKE, ['-B', 'build', '--html', 'page.html', '--json'], { env }).stdout,
  );
  const data = /<script type="application\/json".*/.exec(box.read('page.html'))[0];
  assert.equal(data.match(/.{0,30}(?:h[i1]dden|pw2)/g), null);
  const values = Object.fromEntries(options.map(({ name, value }) => [name, value]));
  assert.equal(
    Object.keys(shown).map((name) => values[name]),
    Object.values(shown),
  );
  assert.is(values.FEED, 'https://example.org/a?x=1&access_token=***&y=2');
  assert.ok(origins.some(({ value }) => value === 'SIZE=4'));
  assert.match(Object.values(checks[0].sources)[0], '#define SECRET_KEY ***');
  assert.match(ask(box, '--why', 'API_TOKEN'), 'first-hidden');
});

test.run();
