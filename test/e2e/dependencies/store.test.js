// Pinned dependencies are fetched side by side, and once for all build folders.

const { createHash } = require('node:crypto');
const fs = require('node:fs');
const assert = require('uvu/assert');
const { TSMAKE, testNeeding } = require('../../support');
const { Project } = require('./project');

const test = testNeeding('curl', 'git');
const HEAD = 'cmake_minimum_required(VERSION 3.30)\nproject(p NONE)\n';
let box;
let site;

const sha256 = (name) =>
  createHash('sha256')
    .update(fs.readFileSync(box.path(`up/${name}`)))
    .digest('hex');
const archive = (name, hashed = name) => `URL ${site}/${name} URL_HASH SHA256=${sha256(hashed)}`;
const clone = (name) => `GIT_REPOSITORY ${site}/${name}/.git GIT_TAG ${box.sh('git -C up/one rev-parse v1').trim()}`;
const entries = (cache) =>
  fs.readdirSync(box.path(`${cache}/tsmake/fetched`)).map((name) => box.path(`${cache}/tsmake/fetched/${name}`));

/** Configures a new folder, and gives the requests that this made. */
function fetch(folder, cache, options, { together = 1, env, status = 0 } = {}) {
  const names = options.map((_, at) => `d${at}`);
  const declarations = options.map((each, at) => `FetchContent_Declare(${names[at]} ${each})\n`).join('');
  box.write({
    'CMakeLists.txt': `${HEAD}include(FetchContent)\n${declarations}FetchContent_MakeAvailable(${names.join(' ')})\n`,
    'up/requests': '',
    'up/together': String(together),
  });
  const done = box.tsmake(['-B', folder], { env: { XDG_CACHE_HOME: box.path(cache), no_proxy: '*', ...env } });
  assert.is(done.status, status, done.output);
  return box.read('up/requests').split('\n').filter(Boolean);
}

test.before(async () => {
  box = new Project();
  box.sh(
    'cd up; cp v1.tgz v3.tgz; git -C one branch side v1; git -C one update-server-info; git -C two update-server-info',
  );
  site = `http://${await box.serve()}`;
});
test.after(() => box.server.kill());

test('five are fetched at once, a second folder makes no request, and it gets what a server would give', () => {
  const five = [archive('v1.tgz'), archive('v2.tgz'), archive('v3.tgz'), clone('one'), clone('two')];
  const requests = fetch('first', 'cache', five, { together: 5 });
  assert.equal(
    requests.slice(0, 5).map((line) => line[0]),
    ['1', '2', '3', '4', '5'],
  );
  const starts = requests.filter((line) => /tgz|info\/refs/.test(line));
  assert.is(starts.length, 5);

  box.sh(
    'echo edit >first/_deps/d0-src/file; cd first/_deps/d3-src; echo edit >file; git commit -qam edit; git tag mine',
  );
  assert.equal(fetch('second', 'cache', five), []);
  assert.ok(fetch('direct', 'cache', five, { env: { TSMAKE_FETCH_STORE: 'off' } }).length >= 5);
  const describe = (folder) =>
    box.sh(`cd ${folder}/_deps; cat d?-src/file; stat -c '%a %n' d?-src/*; cd d3-src
      git for-each-ref --format='%(refname) %(objectname) %(symref)'; git config --local -l | sort; git status -sb; git describe --tags`);
  assert.is(describe('second'), describe('direct'));
});

test('the store serves any credential alike, and keeps none', () => {
  const pinned = (secret) =>
    [archive('v1.tgz').replace('.tgz', `.tgz?token=${secret}`), clone('one')].map((each) =>
      each.replace('//', `//ann:${secret}@`),
    );
  assert.ok(fetch('old-token', 'logins', pinned('made-up-1')).length > 0);
  assert.equal(fetch('new-token', 'logins', pinned('made-up-2')), []);
  assert.is(box.sh('grep -rl made-up logins new-token'), 'new-token/_deps/d1-src/.git/config\n');
});

test('a pin that moves to a stored commit makes no request', () => {
  box.sh('git clone -q up/one up/grows; git -C up/grows update-server-info');
  const head = () => `GIT_REPOSITORY ${site}/grows/.git GIT_TAG ${box.sh('git -C up/grows rev-parse @').trim()}`;
  fetch('behind', 'moves', [head()]);
  box.sh('cd up/grows; echo 3 >file; git commit -qam 3; git tag v3; git update-server-info');
  fetch('ahead', 'moves', [head()]);
  assert.equal(fetch('behind', 'moves', [head()]), []);
  assert.is(box.sh('cd behind/_deps/d0-src; cat file; git describe --tags'), '3\nv3\n');
});

test('a setting that is not understood is refused', () => {
  fetch('refused', 'cache', [archive('v1.tgz')], { env: { TSMAKE_FETCH_STORE: '/some/folder' }, status: 1 });
});

test('a commit in capitals is the same pin', () => {
  assert.ok(fetch('small', 'letters', [clone('one')]).length > 0);
  assert.equal(fetch('capital', 'letters', [clone('one').replace(/[0-9a-f]{40}/, (hash) => hash.toUpperCase())]), []);
});

test('damaged entries are fetched again, and one clone alone is stored too', () => {
  for (const [at, options] of [archive('v1.tgz'), clone('one')].entries()) {
    const cache = `damaged${at}`;
    fetch(`a${at}`, cache, [options]);
    const [entry] = entries(cache);
    fs.writeFileSync(entry, fs.readFileSync(entry).fill(7, fs.statSync(entry).size - 60, fs.statSync(entry).size - 40));
    assert.ok(fetch(`b${at}`, cache, [options]).length > 0);
    assert.is(box.read(`b${at}/_deps/d0-src/file`), '1\n');
    assert.equal(fetch(`c${at}`, cache, [options]), []);
  }
});

test('a new address beside an old hash is still an error, and what has no pin is not stored', () => {
  fetch('d', 'pins', [archive('v1.tgz'), `URL ${site}/v2.tgz`, `GIT_REPOSITORY ${site}/one/.git GIT_TAG v1`]);
  assert.is(entries('pins').length, 1);
  fetch('e', 'pins', [archive('v2.tgz', 'v1.tgz'), archive('v3.tgz')], { status: 1 });
});

test('file(DOWNLOAD) uses the store, which keeps to its limit and can be cleared', () => {
  const download = (name) => {
    box.write({
      'get.cmake': `file(REMOVE got)\nfile(DOWNLOAD ${site}/${name} got EXPECTED_HASH SHA256=${sha256(name)})`,
      'up/requests': '',
    });
    box.ok(TSMAKE, ['-P', 'get.cmake'], { env });
    assert.is(box.read('got'), box.read(`up/${name}`));
    return box.read('up/requests') !== '';
  };
  const env = { XDG_CACHE_HOME: box.path('small'), TSMAKE_FETCH_STORE_SIZE: String(2500 / 2 ** 20), no_proxy: '*' };
  box.write({ 'up/a': 'a'.repeat(1000), 'up/b': 'b'.repeat(1000), 'up/c': 'c'.repeat(1000), 'up/together': '1' });
  assert.equal([...'abacab'].map(download), [true, true, false, true, false, true]);
  box.ok(TSMAKE, ['--clear-fetch-store'], { env });
  assert.ok(download('b'));
});

test.run();
