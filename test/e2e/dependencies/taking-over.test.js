// Sources that CMake or tsmake 0.1 fetched are kept, offline. The records here have the fields that those write.

const fs = require('node:fs');
const assert = require('uvu/assert');
const { testNeeding } = require('../../support');
const { PATCH, Project } = require('./project');

const test = testNeeding('git');
const LAYOUTS = {
  'a sub-build': {
    stem: 'build/_deps/dep-subbuild/dep-populate-prefix/src/dep-populate-stamp/dep-populate',
  },
  CMP0168: {
    stem: 'build/CMakeFiles/fc-stamp/dep/dep',
    stampOf: (step) => `build/CMakeFiles/fc-stamp/dep/${step}.stamp`,
    version: '3.30',
  },
  'an external project': { stem: 'build/dep-prefix/src/dep-stamp/dep', external: true },
};
const UNPACK = 'mkdir -p third/dep; tar xf up/v1.tgz --strip-components=1 -C third/dep';
const CLONE = 'git clone -q -b v1 $PWD/up/one third/dep';
/** A build's next step, or a user's edit, does not come in the same tick of the files' clock as a stamp. */
const LATER = 'sleep 0.02';
const WORK_OFFLINE = `${LATER}; echo mine >third/dep/mine; mv up gone`;

function leaveAsCMake(project, { stem, stampOf = (step) => `${stem}-${step}` }, isGit) {
  const common = `# A comment\n\nsource_dir=${project.path('third')}/./dep\n`;
  const info = isGit
    ? `${common}repository=${project.path('up/one')}\nremote=origin\ninit_submodules=TRUE\nrecurse_submodules=--recursive\nsubmodules=\n`
    : `${common}url(s)=${project.path('up/v1.tgz')}\nhash=\n      no_extract=\n`;
  project.write({
    [`${stem}-${isGit ? 'git' : 'url'}info.txt`]: info,
    [`${stem}-patch-info.txt`]: 'command=sh;-c;echo patch >>file\n',
  });
  project.sh(isGit ? CLONE : UNPACK);
  project.write({ ...(isGit && { [`${stem}-gitclone-lastrun.txt`]: info }), [stampOf('download')]: '' });
  project.sh(`echo patch >>third/dep/file; touch ${stampOf('patch')}; ${WORK_OFFLINE}`);
}

function assertKept(project) {
  assert.is(project.sh('cd third/dep; cat file mine'), '1\npatch\nmine\n');
  assert.equal(project.folders, ['dep']);
}

for (const [name, layout] of Object.entries(LAYOUTS)) {
  test(`keeps a checkout that CMake made with ${name}, and shields its own from CMake`, () => {
    const project = new Project(layout);
    const lastRun = project.path(`${layout.stem}-gitclone-lastrun.txt`);
    leaveAsCMake(project, layout, true);
    project.get(`GIT_REPOSITORY @/one GIT_TAG v1 UPDATE_DISCONNECTED ON ${PATCH}`);
    assertKept(project);
    assert.ok(fs.lstatSync(lastRun).isFile());
    project.sh('mv gone up');
    project.get('GIT_REPOSITORY @/two GIT_TAG v1');
    assert.is(project.read('third/dep.saved-1/mine'), 'mine\n');
    // What CMake does before it decides whether to clone.
    project.write({ [`${layout.stem}-gitinfo.txt`]: 'new', [`${layout.stem}-update-info.txt`]: 'new' });
    assert.ok(fs.statSync(lastRun).mtimeMs >= fs.statSync(project.path(`${layout.stem}-gitinfo.txt`)).mtimeMs);
  });

  test(`keeps an archive that CMake unpacked with ${name}, until the URL changes`, () => {
    const project = new Project(layout);
    leaveAsCMake(project, layout, false);
    project.get(`URL @/v1.tgz ${PATCH}`);
    assertKept(project);
    project.sh('mv gone up');
    project.get('URL @/v2.tgz');
    assert.is(project.sh('cd third; cat dep/file dep.saved-1/mine'), '2\nmine\n');
    assert.not(project.exists(`${layout.stem}-urlinfo.txt`));
  });
}

test('does not believe options that CMake wrote and never ran', () => {
  const layout = LAYOUTS['an external project'];
  const project = new Project(layout);
  leaveAsCMake(project, layout, false);
  project.sh(`mv gone up; sed -i s/v1.tgz/v2.tgz/ ${layout.stem}-urlinfo.txt`);
  project.get('URL @/v2.tgz');
  assert.is(project.read('third/dep/file'), '2\n');
});

test('takes a clone of the declared repository that has no record, but not an unfinished one', () => {
  const project = new Project();
  project.sh('git clone -q --no-checkout $PWD/up/one third/dep');
  project.get('GIT_REPOSITORY @/one GIT_TAG v2');
  assert.is(project.read('third/dep/file'), '2\n');
  project.sh(`rm -r build; ${WORK_OFFLINE}`);
  project.get('GIT_REPOSITORY @/one GIT_TAG v2');
  assert.is(project.read('third/dep/mine'), 'mine\n');
});

for (const external of [false, true]) {
  for (const [fetch, origin, more] of [
    [UNPACK, ['URL', '@/v1.tgz', 'DOWNLOAD_EXTRACT_TIMESTAMP', 'FALSE'], ''],
    [CLONE, ['GIT_REPOSITORY', '@/one'], 'GIT_TAG v1 UPDATE_DISCONNECTED ON'],
  ]) {
    test(`keeps what tsmake 0.1 fetched by ${origin[0]} for ${external ? 'ExternalProject' : 'FetchContent'}`, () => {
      const project = new Project({ external });
      const stem = external ? LAYOUTS['an external project'].stem : 'build/_deps/dep-subbuild/dep';
      const words = [...origin, 'SOURCE_DIR', project.path('third/dep'), 'DOWNLOAD_DIR', project.path('build')];
      project.sh(fetch);
      project.write({ [`${stem}-download-options.txt`]: words.join('\n').replace('@', project.path('up')) });
      project.sh(`${LATER}; echo patch >>third/dep/file; ${WORK_OFFLINE}`);
      if (external) project.write({ [`${stem}-download`]: '', [`${stem}-patch`]: '' });
      else project.write({ [`${stem}-patch-options.txt`]: 'PATCH_COMMAND\nsh\n-c\necho patch >>file' });
      project.get(`${origin.join(' ')} ${more} ${PATCH}`);
      assertKept(project);
    });
  }
}

test.run();
