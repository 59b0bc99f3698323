// --help for modes and topics, and the suggestions for a misspelled option.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSCTEST, TSMAKE } = require('../../support');

const box = new Sandbox();
const help = (...args) => box.ok(TSMAKE, args).stdout;

function refusal(...args) {
  const { status, stderr } = box.tsmake(args);
  assert.is(status, 1);
  return stderr.replace(/\s+/g, ' ');
}

test('every mode that --help names has its own', () => {
  const modes = help('--help')
    .split('\n\n')[1]
    .match(/(?<=^ {2}tsmake )-\S+/gm);
  assert.ok(modes.includes('--build') && modes.includes('-E'));
  for (const mode of modes) assert.match(help(mode, '--help'), `Usage\n  tsmake ${mode}`);
  assert.match(help('--build', 'folder', '-h'), '--clean-first');
  for (const option of ['--diff', '--verify', '--why-rebuild', '--refresh', '--debugger', '--watch', '--why', '--html'])
    assert.match(help('-B', 'b', option, '--help'), `Usage\n  tsmake ${option} `);
  assert.match(help('--verify=cmake', '-h'), /exit status[\s\S]+--json/);
  assert.is(help('-E', 'echo', '--help'), '--help\n');
});

test('a topic has its forms, its keywords and the address of its page', () => {
  const page = help('--help-command', 'ADD_TEST');
  assert.match(page, /^ {2}add_test\(NAME <[\s\S]+WORKING_DIRECTORY <folder>\n[\s\S]+\/command\/add_test\.html\n$/m);
  assert.match(
    help('--help-variable', 'CMAKE_CXX_FLAGS'),
    /^CMAKE_<LANG>_FLAGS\n[\s\S]+\/variable\/CMAKE_LANG_FLAGS\.html/,
  );
  assert.match(box.ok(TSCTEST, ['--help-property', 'LABELS']).stdout, /\(target property\)[\s\S]+\(test property\)/);
  assert.match(help('--help', 'CMP0077').replace(/\s+/g, ' '), 'CMake 3.13 or later');
  assert.is(help('--help-policy', 'CMP0000', 'saved.txt'), '');
  assert.match(box.read('saved.txt'), 'always NEW');
});

test("a module's commands are described, and describing a module writes nothing", () => {
  assert.match(help('--help-module', 'FetchContent'), /^ {2}FetchContent_MakeAvailable\(/m);
  assert.match(help('--help-command', 'check_symbol_exists').replace(/\s+/g, ' '), 'the module CheckSymbolExists');
  assert.match(help('--help-module', 'CPack'), /^CPack\n/);
  assert.match(help('--help-module', 'FindGit'), 'Git_FOUND');
  assert.not.ok(box.exists('CPackConfig.cmake'));
});

test('a wrong name gets the nearest, or the option that knows it', () => {
  assert.match(refusal('--buidl', 'b'), 'Did you mean "--build"?');
  assert.match(refusal('--verison'), 'Did you mean "--version"?');
  assert.match(refusal('b', '--build'), 'is the first argument');
  assert.match(refusal('--help-command', 'add_libary'), 'Did you mean "add_library"?');
  assert.match(refusal('--help-variable', 'CXX_STANDARD'), 'use --help-property');
  assert.match(refusal('--help-full'), 'https://cmake.org/');
});

test.run();
