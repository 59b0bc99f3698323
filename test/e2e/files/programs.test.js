// The first programs of a run are started in one way and later ones in another. A project cannot tell which.

const assert = require('uvu/assert');
const { test } = require('uvu');
const { Sandbox, TSMAKE } = require('../../support');

const ROUND = `
execute_process(COMMAND sh -c "test -p /dev/stdout && echo a; echo b > /dev/stdout; echo c > /dev/stderr; exit 3"
  OUTPUT_VARIABLE out ERROR_VARIABLE err RESULT_VARIABLE status)
execute_process(COMMAND sh -c "seq 30000; (sleep 0.1; echo late) &" OUTPUT_VARIABLE long)
string(LENGTH "\${long}" length)
execute_process(COMMAND sh -c "kill -SEGV $$" RESULT_VARIABLE signal)
execute_process(COMMAND ./absent RESULT_VARIABLE absent)
message(STATUS "\${out}\${err}\${status} \${length} \${signal}, \${absent}")
execute_process(COMMAND sh -c "echo one; echo two > /dev/stderr; echo three > /dev/stdout")
`;
const PRINTED = '-- a\nb\nc\n3 168899 Segmentation fault, no such file or directory\none\ntwo\nthree\n';

test('each program has real pipes, which are read to their end', () => {
  const box = new Sandbox({ 'script.cmake': `foreach(round RANGE 4)${ROUND}endforeach()` });
  box.ok('sh', ['-c', 'ulimit -c 0; "$0" -P script.cmake > log 2>&1', TSMAKE]);
  assert.is(box.read('log'), PRINTED.repeat(5));
});

test('what a program prints is shown while it runs', () => {
  const waits = 'echo ready; for i in $(seq 600); do test -s log && exit; sleep 0.1; done; exit 1';
  const box = new Sandbox({ 'script.cmake': `execute_process(COMMAND sh -c [[${waits}]] COMMAND_ERROR_IS_FATAL ANY)` });
  box.ok('sh', ['-c', '"$0" -P script.cmake > log', TSMAKE]);
  assert.is(box.read('log'), 'ready\n');
});

test('a program that only answers a question gives the same without them, and a script of its name keeps them', () => {
  const box = new Sandbox({
    'bin/uname': '#!/bin/sh\necho scripted > /dev/stdout\n',
    'script.cmake': `foreach(command "echo;a  b" "printf;%s;x" false "id;--nonsense" "sh;--version" uname "/nowhere/echo")
      execute_process(COMMAND \${command} OUTPUT_VARIABLE out RESULT_VARIABLE status)
      execute_process(COMMAND \${command} OUTPUT_FILE file ERROR_VARIABLE err WORKING_DIRECTORY bin)
      file(READ bin/file saved)
      message(STATUS "\${out}|\${status}|\${saved}|\${err}")
    endforeach()`,
  });
  box.ok('chmod', ['+x', 'bin/uname']);
  const [quick, plain] = ['on', 'off'].map((value) =>
    box.ok(TSMAKE, ['-P', 'script.cmake'], {
      env: { TSMAKE_PLAIN_QUERIES: value, PATH: `${box.path('bin')}:${process.env.PATH}` },
    }),
  );
  assert.equal(quick, plain);
  assert.match(quick.stdout, '-- scripted\n|0|scripted\n|\n');
});

test.run();
