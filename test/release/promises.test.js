// What a release offered stays: its API and flags, and the build folders and packages that it wrote.
// Add to these lists and fixtures with each release, and take nothing away.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ENV, ROOT, Sandbox, TSCTEST, TSMAKE } = require('../support');

const FIXTURES = `${ROOT}/test/release/fixtures`;
const missingFrom = (offered, promised) => promised.split(/\s+/).filter((name) => !offered.includes(name));

for (const release of fs.readdirSync(FIXTURES).filter((name) => /^\d/.test(name))) {
  const open = () => {
    const box = new Sandbox();
    fs.cpSync(`${FIXTURES}/${release}`, box.dir, { recursive: true });
    box.write({ 'build/CMakeCache.txt': box.read('build/CMakeCache.txt').replaceAll('@HERE@', box.dir) });
    return box;
  };

  test(`a build folder of ${release} opens with every entry, and builds`, () => {
    const box = open();
    // Three entries say where tsmake is installed. As in CMake, a compiler that is detected anew becomes a STRING.
    const entries = () =>
      box
        .read('build/CMakeCache.txt')
        .replace(/^(CMAKE_C_COMPILER):\w+/m, '$1')
        .match(/^(?!CMAKE_(COMMAND|CTEST_COMMAND|ROOT):)\w.*/gm);
    const before = entries();
    box.ok(TSMAKE, ['build']);
    const after = entries();
    assert.equal(
      before.filter((entry) => !after.includes(entry)),
      [],
    );
    assert.match(box.build(['-v']).stdout, /-DKIT_EXTRA=40 .*-O3/);
  });

  test(`a package installed by ${release} is found and linked`, () => {
    const box = open();
    box.ok('sh', ['-c', 'cc -c source/kit.c && ar rc installed/lib/libkit.a kit.o']);
    box.write({
      'use/main.c': '#include <kit.h>\nint main(void) { return kit() + KIT_EXTRA; }\n',
      'use/CMakeLists.txt':
        'cmake_minimum_required(VERSION 3.20)\nproject(use C)\nfind_package(Kit 2.1 REQUIRED)\nadd_executable(use main.c)\ntarget_link_libraries(use Kit::kit)',
    });
    box.ok(TSMAKE, ['-S', 'use', '-B', 'used', `-DCMAKE_PREFIX_PATH=${box.path('installed')}`]);
    box.ok('make', ['-C', 'used']);
    assert.is(box.run(box.path('used/use')).status, 42);
  });
}

test('the API has all its names', () => {
  const api = require(ROOT);
  assert.equal(missingFrom(Object.keys(api), 'CMAKE_VERSION ConfigureError TSMAKE_VERSION configure'), []);
  const project = api.configure({ source: `${ROOT}/docs/example`, build: new Sandbox().dir, env: ENV });
  const [target] = project.targets();
  const promised = [
    [project, 'source build generator variable targets steps write'],
    [target, 'name type origin file sources dependencies property requirements'],
    [target.origin[0], 'file line command'],
    [target.requirements('CXX'), 'includeDirectories compileDefinitions compileOptions linkOptions linkLibraries'],
    [project.steps()[0], 'kind target description commands inputs orderOnly outputs byproducts'],
  ];
  for (const [object, names] of promised) assert.equal(missingFrom(Object.keys(object), names), []);
});

test('the programs have all their flags', () => {
  const helpOf = (program, ...mode) => new Sandbox().ok(program, [...mode, '--help']).stdout;
  const flagsOf = (program, ...modes) =>
    [helpOf(program), ...modes.map((mode) => helpOf(program, mode))].join().match(/(?<![\w-])--?[A-Za-z][\w-]*/g);
  assert.equal(
    missingFrom(
      flagsOf(TSMAKE, '--build', '--install'),
      `--all --build --changed --clean-first --clear-check-cache --command --compile-no-warning-as-error
      --completion --component --debug-find --debug-find-pkg --debug-find-var --debug-trycompile --folder --fresh
      --graphviz --html --install --install-prefix --json --link-no-warning-as-error --list-presets --log-context
      --log-level --loglevel --no-warn-unused-cli --parallel --prefix --preset --presets-file --profiling-format
      --profiling-output --project-file --shims --strict --strip --target --toolchain --trace --trace-expand
      --trace-format --trace-redirect --trace-source --variables --verbose --version --warn-uninitialized --why
      --workflow -B -C -D -E -G -L -LR -N -P -S -U -W -j -t -v`,
    ),
    [],
  );
  assert.equal(
    missingFrom(
      flagsOf(TSCTEST),
      `--build-and-test --build-config --build-dir --build-exe-dir --build-generator --build-makeprogram
      --build-noclean --build-nocmake --build-options --build-run-dir --build-target --build-two-config --debug
      --exclude-from-file --exclude-regex --extra-verbose --fixture-exclude-any --fixture-exclude-cleanup
      --fixture-exclude-setup --help --label-exclude --label-regex --list-presets --max-width --no-label-summary
      --no-tests --output-junit --output-log --output-on-failure --parallel --preset --presets-file --print-labels
      --progress --quiet --repeat --repeat-until-fail --rerun-failed --resource-spec-file --schedule-random
      --schedule-random-seed --show-only --stop-on-failure --stop-time --test-action --test-command --test-dir
      --test-load --test-output-size-failed --test-output-size-passed --test-output-truncation --test-timeout
      --tests-from-file --tests-information --tests-regex --timeout --union --verbose --version -C -E -F -FA -FC
      -FS -H -I -L -LE -N -O -Q -R -T -U -V -VV -W -h -help -j -usage -version`,
    ),
    [],
  );
});

test.run();
