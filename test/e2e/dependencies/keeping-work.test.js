// Fetching again never loses what a user has put among a dependency's sources, and leaves no litter if there is none.

const assert = require('uvu/assert');
const { testNeeding } = require('../../support');
const { PATCH, Project } = require('./project');

const test = testNeeding('git');
const ONE = 'GIT_REPOSITORY @/one GIT_TAG v1';
const TWO = 'GIT_REPOSITORY @/two GIT_TAG v2';

const WORK = {
  'a branch': [ONE, 'git branch mine'],
  'a commit on no branch': [ONE, 'git commit -q --allow-empty -m mine; git checkout -q v1'],
  'a stash': [ONE, 'echo mine >file; git stash -q'],
  'an ignored file': [ONE, 'echo mine >ignored'],
  'an edit that keeps size and time': ['URL @/v1.tgz', 'cp -p file ../t; echo x >file; touch -r ../t file; rm ../t'],
  'a file added to an archive': [`URL @/v1.tgz ${PATCH}`, 'touch -d 2001-01-01 mine'],
};

for (const [name, [origin, work]] of Object.entries(WORK)) {
  test(`moves aside a folder with ${name}`, () => {
    const project = new Project();
    project.get(origin);
    const list = 'find . -type f -exec md5sum {} + | sort';
    const before = project.sh(`cd third/dep; ${work}; ${list}`);
    assert.match(project.get(TWO), 'dep.saved-1');
    assert.is(project.sh(`cd third/dep.saved-1; ${list}`), before);
    assert.is(project.read('third/dep/file'), '2\n');
  });
}

test('replaces untouched sources, patched or looked at, without a word', () => {
  const project = new Project();
  for (const options of [`URL @/v1.tgz ${PATCH}`, `${ONE} ${PATCH}`, TWO, 'URL @/v1.tgz']) {
    assert.not.match(project.get(options), 'Warning');
    project.sh('cd third/dep; test ! -d .git || git status');
    assert.equal(project.folders, ['dep']);
  }
  assert.is(project.read('third/dep/file'), '1\n');
});

test('a failed fetch leaves the sources, which need no network afterwards', () => {
  const project = new Project();
  project.get('URL @/v1.tgz');
  project.sh('head -c 100 up/v2.tgz >up/cut.tgz; rm up/v1.tgz');
  for (const options of ['URL @/cut.tgz', 'GIT_REPOSITORY @/absent', 'GIT_REPOSITORY @/one GIT_TAG absent'])
    assert.is(project.fetch(options).status, 1);
  project.get('URL @/v1.tgz');
  assert.equal(project.folders, ['dep']);
  assert.is(project.read('third/dep/file'), '1\n');
});

test('a new build folder gets freshly patched sources, with no copy of the old', () => {
  for (const origin of ['URL @/v1.tgz', ONE]) {
    const project = new Project();
    project.get(`${origin} ${PATCH}`);
    project.sh('rm -r build');
    project.get(`${origin} ${PATCH}`);
    assert.is(project.read('third/dep/file'), '1\npatch\n');
    assert.equal(project.folders, ['dep']);
  }
});

test('an edited file that is not unpacked goes aside', () => {
  const project = new Project();
  const options = (version) => `URL @/v${version}.tgz DOWNLOAD_NO_EXTRACT ON DOWNLOAD_NAME kit`;
  project.get(options(1));
  project.sh('echo mine >third/dep/kit');
  project.get(options(2));
  assert.is(project.sh('cd third/dep; cmp kit ../../up/v2.tgz; cat kit.saved-1'), 'mine\n');
});

test('a new tag carries edits over, and names commits that are on no branch, in submodules too', () => {
  const project = new Project();
  project.sh(`cd up/one; git submodule -q add ../two inner; git commit -qm 3; git tag v3
    git -C inner checkout -q v1; git commit -qam 4; git tag v4`);
  project.get('GIT_REPOSITORY @/one GIT_TAG v3');
  project.sh(`cd third/dep; for f in . inner; do git -C $f commit -q --allow-empty -m mine; done
    echo staged >>other; git add other; echo mine >new`);
  assert.match(project.get('GIT_REPOSITORY @/one GIT_TAG v4'), 'before-update');
  const state = `cd third/dep; git status -s; cat inner/file
    for f in . inner; do git -C $f log --format=%s --no-walk --tags='before-update*'; done`;
  assert.is(project.sh(state), 'M  other\n?? new\n1\nmine\nmine\n');
});

test('an update that conflicts changes nothing', () => {
  const project = new Project();
  project.sh('cd up/one; echo theirs >ignored; git add -f ignored; git commit -qm 3; git tag v3');
  project.get(ONE);
  for (const [tag, work] of [
    ['v3', 'git checkout -qb mine; echo mine >ignored'],
    ['v2', 'echo mine >file; echo mine >new'],
    ['v2', 'git checkout -q file; git bisect start'],
  ]) {
    const state = 'git status -sb; git stash list; git rev-parse @; cat file ignored';
    const before = project.sh(`cd third/dep; ${work} >&2; ${state}`);
    assert.is(project.fetch(`GIT_REPOSITORY @/one GIT_TAG ${tag}`).status, 1);
    assert.is(project.sh(`cd third/dep; ${state}`), before);
  }
});

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`an external project is patched once, and keeps work through a clean, with ${generator}`, () => {
    const project = new Project({ external: true, generator });
    project.get(`URL @/v1.tgz ${PATCH}`);
    project.sh('echo mine >third/dep/mine');
    project.get(`URL @/v1.tgz TIMEOUT 5 ${PATCH}`);
    assert.is(project.sh('cd third/dep; cat file mine'), '1\npatch\nmine\n');
    project.build(['--clean-first']);
    assert.is(project.sh('cd third; cat dep/file dep.saved-1/mine'), '1\npatch\nmine\n');
    project.get(`URL @/v2.tgz ${PATCH}`);
    assert.is(project.read('third/dep/file'), '2\npatch\n');
    assert.equal(project.folders, ['dep', 'dep.saved-1']);
  });
}

testNeeding(
  'git',
  'subversion',
  'mercurial',
)('Subversion and Mercurial sources are fetched and kept alike', () => {
  const project = new Project();
  project.sh(`cd up; mkdir plain; echo 1 >plain/file; svnadmin create svn; svn import -qm 1 plain file://$PWD/svn
    cd plain; hg init; hg commit -qAm 1 -u a`);
  project.get('SVN_REPOSITORY file://@/svn');
  project.sh('echo mine >>third/dep/file');
  project.get('SVN_REPOSITORY file://@/svn');
  project.get('HG_REPOSITORY @/plain');
  assert.is(project.sh('cd third; cat dep/file dep.saved-1/file'), '1\n1\nmine\n');
});

test.run();
