// Shell completion: what is offered, and that pressing Tab in each shell types it.

const path = require('node:path');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSMAKE, testNeeding } = require('../../support');
const { inTerminal } = require('../../support/terminal');

const box = new Sandbox({
  'CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)
project(p NONE)
option(P_LOUD "Shout: yes or no" OFF)
set(P_HEAP small CACHE STRING "")
set_property(CACHE P_HEAP PROPERTY STRINGS small "very $large")
add_custom_target(docs)
enable_testing()
add_test(NAME unit::parse COMMAND true)
set_tests_properties(unit::parse PROPERTIES LABELS quick)
`,
  'CMakePresets.json': JSON.stringify({
    version: 3,
    configurePresets: [{ name: 'release', binaryDir: 'out dir', generator: 'Unix Makefiles' }],
    buildPresets: [{ name: 'ship', configurePreset: 'release' }],
    testPresets: [{ name: 'smoke', configurePreset: 'release' }],
  }),
  'toolchain.cmake': '',
});
box.ok(TSMAKE, ['--preset', 'release']);

const offered = (line) =>
  box
    .ok(TSMAKE, ['--complete', 'fish', line])
    .stdout.replace(/\t.*\n/g, ' ')
    .trim();

test('completion knows modes, options, and the folder that the line names in any way', () => {
  const expected = {
    'tsmake --uni': '--uninstall',
    'tsmake --install x --st': '--strip',
    'tsmake -E sha25': 'sha256sum',
    'tsmake --build "out dir" -t all d': 'depend docs',
    'tsmake --build --preset ship --target=do': '--target=docs',
    'tsmake --build --preset ': 'ship',
    'CC=gcc tsmake -B out\\ dir -DP_': '-DP_HEAP= -DP_LOUD=',
    'tsmake --preset release -D P_LOUD=': 'P_LOUD=ON P_LOUD=OFF',
    'tsmake -DCMAKE_BUILD_TYPE=Rel': '-DCMAKE_BUILD_TYPE=Release -DCMAKE_BUILD_TYPE=RelWithDebInfo',
    'tsmake --help-command add_ex': 'add_executable',
    'tsmake -P script --': '',
    'tsctest --preset smoke -L ': 'quick',
    'tsctest --no-tests=': '--no-tests=error --no-tests=ignore',
    'tscpack -G DE': 'DEB',
    'tsmake --presets-file toolchain.cmake --preset ': '',
  };
  assert.equal(Object.fromEntries(Object.keys(expected).map((line) => [line, offered(line)])), expected);
});

const SHELLS = {
  bash: ['bash --norc', 'eval "$(tsmake --completion bash)"'],
  zsh: ['zsh -f', 'autoload -U compinit; compinit -u -D; eval "$(tsmake --completion zsh)"'],
  fish: ['fish --no-config', 'tsmake --completion fish | source'],
};

/** What is typed before and after Tab, and the arguments that the shell then sees. */
const TYPED = [
  ['tsmake -G U', '', '<-G><Unix Makefiles>'],
  ['tsmake --preset=release -DP_L', 'ON', '<-DP_LOUD=ON>'],
  ['tsmake --preset release -DP_HEAP=v', '', '<-DP_HEAP=very $large>'],
  ['tsctest --test-dir out\\ dir -R unit::', '', '<-R><unit::parse>'],
  ['tsmake -DCMAKE_TOOLCHAIN_FILE=toolc', '', '<-DCMAKE_TOOLCHAIN_FILE=toolchain.cmake>'],
];

for (const [shell, [command, setUp]] of Object.entries(SHELLS)) {
  testNeeding(
    'tmux',
    'zsh',
    'fish',
  )(`Tab completes in ${shell}`, () => {
    const env = { PATH: `${path.dirname(TSMAKE)}:${process.env.PATH}`, HOME: box.dir, EDITOR: '', VISUAL: '' };
    // With this folder in place, fish starts no program to fill it.
    box.write({ '.local/share/fish/generated_completions/none': '' });
    inTerminal(box, command, env, (terminal) => {
      terminal.type(`${setUp}; printf 'is %s\\n' ready`).press('Enter').shows('is ready');
      for (const [before, after, seen] of TYPED) {
        terminal.type(before).press('Tab').type(after).press('C-a').type("printf '<%s>' ").press('Enter').shows(seen);
      }
    });
  });
}

test.run();
