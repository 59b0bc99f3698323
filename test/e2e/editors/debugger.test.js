// What the debugger does beyond CMake's, which the cases of test/cases/editors compare it with.

const fs = require('node:fs');
const assert = require('uvu/assert');
const { ROOT, Sandbox, TSMAKE, testNeeding } = require('../../support');

const test = testNeeding('python3');
const CLIENT = fs.readFileSync(`${ROOT}/test/support/cases/dap.py`);

const PROJECT = `cmake_minimum_required(VERSION 3.25)
project(a C)
macro(greet who)
  set(list "a;\${who}")
  message(STATUS
    "\${list}")
endmacro()
function(outer)
  set(level inner)
  greet(wörld more)
endfunction()
set(level top)
add_library(lib INTERFACE)
include(GNUInstallDirs)
outer()
add_executable(program absent.c)
`;

/** Runs the lines with `debug` as a session, and gives what they print. */
function debugging(box, args, lines) {
  const body = lines.map((line) => `    ${line}\n`).join('');
  box.write({
    'dap.py': CLIENT,
    'session.py': `from dap import Session\nwith Session(*${JSON.stringify(args)}) as debug:\n${body}`,
  });
  return box
    .ok('python3', ['session.py'], { env: { CMAKE: TSMAKE } })
    .stdout.trimEnd()
    .split('\n');
}

test('frames, macro arguments, expressions, and an error of generating', () => {
  const box = new Sandbox({ 'CMakeLists.txt': PROJECT });
  const printed = debugging(
    box,
    ['-B', 'build', '--debugger-dap-log', 'log'],
    [
      'print([(each["line"], each["verified"]) for each in debug.break_at("CMakeLists.txt", 6, 14, 99)])',
      'debug.go("configurationDone")',
      'debug.go("stepIn"); print(debug.stack())',
      'debug.go("continue"); print(debug.stack())',
      'print(*[debug.evaluate(each) for each in ("who", "<${ARGN}|${level}>", "lib", "unset")], sep=",")',
      'print(debug.ask("evaluate", expression="level", frameId=debug.frames()[-1]["id"])["result"])',
      'print(debug.variables("MacroArguments")["who"]["value"], debug.variables("Locals", "list")["[1]"]["value"])',
      'print(debug.ask("evaluate", expression="${open"), debug.ask("scopes", frameId=77), debug.ask("nonsense"))',
      'print(debug.go("continue")["reason"], debug.stack())',
      'print(debug.go("continue"), debug.exit_code)',
      'debug.finish()',
    ],
  );
  assert.equal(printed, [
    '[(5, True), (14, True), (99, False)]',
    'CMakeLists.txt:15',
    'CMakeLists.txt:5 < CMakeLists.txt:10 < CMakeLists.txt:15',
    'wörld,<more|inner>,INTERFACE_LIBRARY,',
    'top',
    'wörld wörld',
    '{} {} {}',
    'exception CMakeLists.txt:16',
    'None 1',
    'process: failed',
  ]);
  assert.match(box.read('log'), /^->.*"initialize".*\n<-.*"cmakeVersion"/);
});

test('a configure that would be skipped runs for the debugger, and goes on if the client vanishes', () => {
  const box = new Sandbox({
    'CMakeLists.txt': 'cmake_minimum_required(VERSION 3.25)\nproject(a NONE)\nmessage(STATUS "@@ end")\n',
  });
  for (let run = 0; run < 2; run++) box.ok(TSMAKE, ['-B', 'build']);
  const lines = [
    'debug.break_at("CMakeLists.txt", 2)',
    'print(debug.go("configurationDone")["reason"])',
    'debug.socket.shutdown(2)',
    'debug.finish()',
  ];
  assert.equal(debugging(box, ['-B', 'build'], lines), ['breakpoint', 'output: end', 'process: ok']);
});

test('a pipe that cannot be opened is an error, and a file in its place is kept', () => {
  const box = new Sandbox({ 'a.cmake': '', taken: 'mine' });
  for (const [args, expected] of [
    [[], 'needs --debugger-pipe'],
    [['--debugger-pipe', 'taken'], 'cannot open its pipe'],
    [['--debugger-pipe', 'p'.repeat(200)], 'at most 107 bytes'],
  ]) {
    // CMake Tools puts these options after the script.
    const { status, stderr } = box.tsmake(['-P', 'a.cmake', '--debugger', ...args]);
    assert.is(status, 1);
    assert.match(stderr, expected);
  }
  assert.is(box.read('taken'), 'mine');
});

test.run();
