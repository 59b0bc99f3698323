// A password or token is in nothing that tsmake keeps or says, and a new one makes no other source.

const assert = require('uvu/assert');
const { TSMAKE, testNeeding } = require('../../support');
const { PATCH, Project } = require('./project');

const test = testNeeding('curl', 'git');
const RECEIPT = 'build/_deps/dep-subbuild/dep-receipt.json';

async function served(options, use) {
  const project = new Project(options);
  try {
    use(project, await project.serve());
  } finally {
    project.server.kill();
  }
}

/** The files that have a secret, with their permissions, but for git's own settings. */
const holders = (project) =>
  project.sh("grep -rl made-up build third | grep -v '/.git/.*config$' | sort | xargs -r stat -c '%a %n'");

function assertKept(project, file) {
  assert.is(project.sh('cd third/dep; cat file mine'), `${file}mine\n`);
  assert.equal(project.folders, ['dep']);
}

for (const external of [false, true]) {
  test(`a checkout and its submodule go on with a new token in ${external ? 'ExternalProject' : 'FetchContent'}`, () =>
    served({ external }, (project, host) => {
      const publish = 'for each in one two; do git -C up/$each update-server-info; done';
      project.sh(`(cd up/one; git submodule -q add $PWD/../two inner
        git config -f .gitmodules submodule.inner.url ../../two/.git; git commit -qam inner); ${publish}`);
      const get = (secret) => {
        project.write({ 'up/secret': secret });
        const output = project.get(`GIT_REPOSITORY http://ann:${secret}@${host}/one/.git GIT_TAG main ${PATCH}`);
        assert.not.match(output, 'made-up');
      };
      get('made-up-1');
      project.sh('echo mine >third/dep/mine');
      get('made-up-2');
      assertKept(project, '2\npatch\n');
      project.sh('! grep -r made-up-1 build third; git -C third/dep/inner fetch');
      const scripts = ['download', 'update'].map((step) => `600 build/dep-prefix/tmp/dep-${step}.cmake\n`);
      assert.is(holders(project), external ? scripts.join('') : '');

      project.sh('rm up/secret');
      project.get(`GIT_REPOSITORY http://${host}/one/.git GIT_TAG main`);
      project.sh('! grep -r made-up build third');
    }));
}

test('an archive stays for a new token, and goes for a new query', () =>
  served({}, (project, host) => {
    const get = (secret, query) =>
      project.get(`URL http://${secret}@${host}/v1.tgz?private_token=${secret}&${query} ${PATCH} "#${secret}"`);
    get('made-up-1', 'name=a.tgz');
    project.sh('echo mine >third/dep/mine');
    project.get(`URL http://${host}/v1.tgz?name=a.tgz&private_token=made-up-2 ${PATCH} "#made-up-1"`);
    assertKept(project, '1\npatch\n');
    assert.is(holders(project) + project.sh('find build -name "*made-up*"'), '');
    get('made-up-2', 'name=b.tgz');
    assert.equal(project.folders, ['dep', 'dep.saved-1']);

    const { status, output } = project.fetch(`URL http://ann:made-up@${host}/none.tgz?token=made-up`);
    assert.is(status, 1);
    assert.match(output, `http://${host}/none.tgz?token=***`);
    assert.not.match(output, 'made-up');

    project.write({ 'get.cmake': `file(DOWNLOAD http://ann:made-up@${host}/none.tgz saved)` });
    const { stderr } = project.ok(TSMAKE, ['-P', 'get.cmake'], { env: { no_proxy: '*' } });
    assert.match(stderr, 'get.cmake:1');
    assert.not.match(stderr, 'made-up');
  }));

for (const [writer, records] of Object.entries({
  'tsmake 0.1': (origin) => ({
    'build/_deps/dep-subbuild/dep-download-options.txt': `${origin}\nDOWNLOAD_DIR\n/`,
    'build/_deps/dep-subbuild/dep-patch-options.txt': 'PATCH_COMMAND\nsh\n-c\necho patch >>file',
  }),
  'a receipt in full': (origin) => ({ [RECEIPT]: JSON.stringify({ origin, patch: 'sh;-c;echo patch >>file' }) }),
})) {
  test(`sources known from ${writer} stay for a new token, and the old one goes`, () =>
    served({}, (project, host) => {
      const url = (secret) => `URL\nhttp://ann:${secret}@${host}/v1.tgz\nDOWNLOAD_EXTRACT_TIMESTAMP\nFALSE`;
      project.write({
        'third/dep/file': '1\npatch\n',
        'third/dep/mine': 'mine\n',
        ...records(`${url('made-up-1')}\nSOURCE_DIR\n${project.path('third/dep')}`),
      });
      project.get(`${url('made-up-2')} ${PATCH}`);
      assertKept(project, '1\npatch\n');
      assert.is(holders(project), '');
      assert.not(project.exists('up/requests'));
    }));
}

test.run();
