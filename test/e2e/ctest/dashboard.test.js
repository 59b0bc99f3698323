// Coverage and memory checks as people see them, updates that lose nothing, and scripts that go wrong.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSCTEST, testNeeding } = require('../../support');

const tsctest = (box, ...args) => box.run(TSCTEST, ['--test-dir', 'build', ...args]);
const part = (box, name) => box.read(`build/Testing/${box.read('build/Testing/TAG').split('\n')[0]}/${name}.xml`);

const project = (source, more = '') => ({
  'CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)
    project(p C)
    enable_testing()
    add_subdirectory(sub)`,
  'sub/CMakeLists.txt': `add_executable(p "a&b.c")\nadd_test(NAME runs/once COMMAND p)\n${more}`,
  'sub/a&b.c': source,
});

const COVERED = project(
  'int made(void);\nint main(int count, char **words) {\n  if (count > 1)\n    return 2; /* </pre><script> */\n  return made(); }\n',
  `file(WRITE "\${CMAKE_CURRENT_BINARY_DIR}/made.c" "int made(void) { return 0; }\\n")\ntarget_sources(p PRIVATE made.c)`,
);

for (const [compiler, generator, flags, setting, needs] of [
  ['gcc', 'Ninja', '--coverage', 'CTEST_COVERAGE_COMMAND=gcov', []],
  ['clang', 'Unix Makefiles', '--coverage', 'CTEST_COVERAGE_COMMAND=llvm-cov', ['clang', 'llvm', 'libclang-rt-dev']],
  [
    'clang',
    'Ninja',
    '-fprofile-instr-generate -fcoverage-mapping',
    'CTEST_TEST_COVERAGE_TOOL=LLVM-COV',
    ['clang', 'llvm', 'libclang-rt-dev'],
  ],
]) {
  testNeeding(...needs)(`${compiler} ${flags} gives a table, lcov, and a page in which text stays text`, () => {
    const box = new Sandbox(COVERED);
    box.configure(['-G', generator, `-DCMAKE_C_COMPILER=${compiler}`, `-DCMAKE_C_FLAGS=${flags}`]);
    const { status, stdout } = tsctest(box, '--build', '-T', 'Test', '-T', 'Coverage', '-D', setting);
    assert.is(status, 0);
    assert.match(stdout, /4 +1 +75.00% +sub\/a&b.c\n +1 +0 +100.00% +sub\/made.c\n.*Percentage Coverage: 80.00%/s);
    assert.match(box.read('build/Testing/coverage.info'), /a&b.c\n.*DA:2,1\nDA:3,1\nDA:4,0\nDA:5,1\nLF:4\nLH:3\n/s);
    const page = box.read('build/Testing/coverage.html');
    assert.match(page, /class="miss"><i>0&times;<\/i> +return 2; \/\* &lt;\/pre&gt;&lt;script&gt;/);
    assert.not.match(page, /<script|a&b/);
  });
}

const LEAKING = project(
  '#include <string.h>\nchar *volatile p;\nvoid lose(void) {\n  p = strdup("x");\n  p = 0; }\nint main(void) { lose(); }\n',
);

for (const [type, flags, needs, shown] of [
  ['Valgrind', '-g', ['valgrind'], '2 bytes in 1 blocks are definitely lost'],
  ['AddressSanitizer', '-g -fsanitize=address', [], 'Direct leak of 2 byte(s) in 1 object(s)'],
]) {
  testNeeding(...needs)(`a defect that ${type} finds is shown with its first frame in the project`, () => {
    const box = new Sandbox(LEAKING);
    box.configure([`-DCMAKE_C_FLAGS=${flags}`]);
    const { stdout } = tsctest(box, '--build', '-T', 'MemCheck', '-D', `CTEST_MEMORYCHECK_TYPE=${type}`);
    assert.match(stdout, `Defects: 1\n    ${shown} at sub/a&b.c:4 in lose\n`);
    assert.match(part(box, 'DynamicAnalysis'), `Checker="${type}"`);
  });
}

const AS_A = '-c user.name=a -c user.email=a@example.org';

// Each makes a repository and a working copy `source`, and then commits `new` to the repository.
for (const [name, commands] of Object.entries({
  git: `git init -q up; cd up; echo 1 >old; git add .; git ${AS_A} commit -qm first; git clone -q . ../source
    echo 2 >new; git add .; git ${AS_A} commit -qm 'the <second>'`,
  mercurial: `hg init up; cd up; echo 1 >old; hg commit -qA -u a -m first; hg clone -q . ../source
    echo 2 >new; hg commit -qA -u a -m 'the <second>'`,
  subversion: `svnadmin create store; svn checkout -q "file://$PWD/store" up; cd up; echo 1 >old; svn add -q old; svn commit -qm first
    svn checkout -q "file://$PWD/../store" ../source; echo 2 >new; svn add -q new; svn commit -qm 'the <second>'`,
})) {
  testNeeding(name)(`Update with ${name} reports what came in, and loses no local change`, () => {
    const box = new Sandbox();
    box.ok('sh', ['-ec', commands.replace('$PWD/../', `${box.dir}/`)]);
    box.write({ 'source/old': 'mine\n' });
    assert.match(tsctest(box, '-T', 'Update', '--source-dir', 'source').stdout, 'Found 1 updated files');
    assert.match(part(box, 'Update'), /<Updated>\s*<File>new<.*<Log>the &lt;second&gt;/s);
    if (name === 'git') box.ok('git', ['stash', 'pop'], { cwd: 'source' });
    assert.is(box.read('source/old') + box.read('source/new'), 'mine\n2\n');
  });
}

test('a script goes on after an error, says where it was, and removes no sources', () => {
  const box = new Sandbox({
    'CMakeLists.txt': '',
    'CMakeCache.txt': '',
    'again.cmake': 'ctest_run_script(again.cmake)',
    'ci.cmake': `ctest_build()
      ctest_start(Experimental . build)
      ctest_test(INCLUDES a CAPTURE_CMAKE_ERROR captured)
      ctest_submit()
      ctest_empty_binary_directory(.)
      ctest_memcheck(RETURN_VALUE result)
      message("\${captured} \${result} \${CMAKE_SYSTEM_NAME}")`,
  });
  const { status, stderr } = box.run(TSCTEST, ['-S', 'ci.cmake', '-DCTEST_MEMORYCHECK_TYPE=Purify']);
  assert.is(status, 255);
  assert.match(
    stderr,
    /ci.cmake:1 .*ctest_start.*"INCLUDES".*:4 .*no server.*:5 .*holds sources.*:6 .*"Purify".*-1 -1 Linux/s,
  );
  assert.ok(box.exists('CMakeLists.txt'));
  assert.match(box.run(TSCTEST, ['-S', 'again.cmake']).stderr, /more than 20 deep/);
});

test('a script takes its folder, options and environment from presets', () => {
  const box = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)
      project(p NONE)
      enable_testing()
      add_test(NAME \${NAME} COMMAND printenv FROM_PRESET)
      add_test(NAME failing COMMAND false)`,
    'CMakePresets.json': JSON.stringify({
      version: 6,
      configurePresets: [{ name: 'ci', generator: 'Ninja', binaryDir: 'build', cacheVariables: { NAME: 'chosen' } }],
      testPresets: [
        {
          name: 'ci',
          configurePreset: 'ci',
          environment: { FROM_PRESET: '1' },
          filter: { include: { name: 'chosen' } },
        },
      ],
    }),
    'ci.cmake': 'ctest_start(Experimental .)\nctest_configure()\nctest_build()\nctest_test(QUIET)',
  });
  const { stdout, stderr } = box.ok(TSCTEST, ['-S', 'ci.cmake', '-DCTEST_PRESET=ci']);
  assert.match(stderr, 'no build preset "ci"');
  assert.not.match(stdout, 'chosen');
  assert.equal(
    part(box, 'Test')
      .match(/Status="\w+">\s*<Name>\w+/g)
      .map((each) => each.replace(/\s/g, '')),
    ['Status="passed"><Name>chosen'],
  );
});

test.run();
