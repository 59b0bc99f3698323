// The cache editor, through a real terminal.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT, Sandbox, TSMAKE, testNeeding } = require('../../support');
const { inTerminal } = require('../../support/terminal');

const onTerminal = testNeeding('tmux');

const project = () =>
  new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)
project(p NONE)
option(APP_TLS "Encrypt connections" OFF)
set(APP_HEAP small CACHE STRING "How much memory to reserve")
set_property(CACHE APP_HEAP PROPERTY STRINGS small large)
string(ASCII 27 escape)
set(APP_NAME "100%s ^rcafé" CACHE STRING "Shown\${escape}[2J at the start")
set(APP_SEED 1 CACHE STRING "For the generator of random numbers")
mark_as_advanced(APP_SEED)
if(APP_TLS)
  set(APP_TLS_PORT 443 CACHE STRING "")
endif()
if(APP_NAME STREQUAL "bad")
  message(FATAL_ERROR "That name is taken")
endif()
`,
  });

const settingsOf = (box) => box.read('build/CMakeCache.txt').match(/^APP_\w+:.*/gm);

onTerminal('settings are found, changed, applied and reset, and quitting applies nothing more', () => {
  const box = project();
  inTerminal(box, `${TSMAKE} --edit -B build -G Ninja -DAPP_HEAP=large`, {}, (terminal) => {
    const screen = terminal.shows('Default: small');
    assert.match(screen, /^>\* APP_HEAP +large\n {3}APP_NAME +100%s \^rcafé\n {3}APP_TLS +OFF$/m);
    assert.match(screen, /How much memory[\s\S]*small {2}\[large\]/);
    assert.not.match(screen, 'APP_SEED');
    terminal.type('rj').shows('Shown?[2J at the start');
    terminal.press('Enter', 'C-u').type("it's $HOME; é ").press('Enter', 'Down', 'Space').shows('3 changes to apply');
    terminal
      .type('/random')
      .press('Enter', 'Enter')
      .type('0')
      .press('Enter')
      .shows(/^>! APP_SEED +10$/m);
    terminal
      .type('u')
      .press('Escape')
      .shows(/APP_TLS +ON/);
    assert.match(terminal.type('c').shows('Configured, with 1 new setting'), /\+ APP_TLS_PORT +443/);
    terminal.type('nAPP_MORE=1').press('Enter').type('q').shows('1 change not applied');
    assert.match(terminal.type('q').shows('[exit 0]'), 'Not applied: -DAPP_MORE:UNINITIALIZED=1');
  });
  assert.equal(settingsOf(box), [
    'APP_HEAP:STRING=small',
    "APP_NAME:STRING='it's $HOME; é '",
    'APP_SEED:STRING=1',
    'APP_TLS:BOOL=ON',
    'APP_TLS_PORT:STRING=443',
  ]);
});

for (const [generator, command] of [
  ['Ninja', 'ninja -C build edit_cache'],
  ['Unix Makefiles', 'make -C build edit_cache'],
  ['Ninja', `${ROOT}/dist/shims/ccmake build`],
]) {
  onTerminal(`${command.replace(/^\S*\//, '')} shows why a configure failed, and lets that be mended`, () => {
    const box = project();
    box.configure(['-G', generator]);
    inTerminal(box, command, {}, (terminal) => {
      terminal.shows('APP_NAME');
      terminal
        .type('je')
        .press('C-u')
        .type('bad')
        .press('Enter')
        .type('g')
        .shows(/name is taken[\s\S]*Press a key/);
      terminal.type(' ').shows('Configuring failed');
      terminal.type('ely').press('Enter').type('g').shows('[exit 0]');
    });
    assert.ok(settingsOf(box).includes('APP_NAME:STRING=badly'));
  });
}

test('without a terminal it names the options to use, and configures nothing', () => {
  const box = project();
  const { status, stderr } = box.tsmake(['--edit', '-B', 'build']);
  assert.equal([status, box.exists('build')], [1, false]);
  assert.match(stderr, /needs a terminal[\s\S]*tsmake -N -LH build\n.*tsmake -D<name>=<value> build/);
  assert.match(box.tsmake(['--edit']).stderr, 'needs a build folder');
});

test.run();
