// Where tsctest goes its own way: refusals, reports of awkward output, the terminal, and being interrupted.

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { setTimeout: delay } = require('node:timers/promises');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Printer } = require('../../../lib/ctest/printer');
const { element, xmlDocument } = require('../../../lib/ctest/reports/xml');
const { ENV, Sandbox, TSCTEST, testNeeding } = require('../../support');

const withTests = (text) => new Sandbox({ 'CTestTestfile.cmake': text });

test('what cannot be done is refused by name', () => {
  const box = withTests(`
    add_test(a true)
    add_test(b true)
    set_tests_properties(a PROPERTIES DEPENDS b)
    set_tests_properties(b PROPERTIES DEPENDS a)`);
  for (const [args, expected] of [
    [['-S', 'nightly.cmake'], /script is not there/],
    [['-T', 'Deploy'], /no step "Deploy"/],
    [['-D', 'Weekly'], /"Weekly" is neither/],
    [['--shard', '3/2'], /i from 1 to n/],
    [['--build'], /need a configured build folder/],
    [['--output-on-failur'], /--output-on-failure/],
    [['--repeat', 'often'], /until-fail/],
    [['-j', 'many'], /must be a number/],
    [['--stop-time', 'soon'], /17:30:00/],
    [[], /a -> b -> a/],
  ]) {
    const { status, stderr } = box.run(TSCTEST, args);
    assert.is(status, 1);
    assert.match(stderr.replace(/\s+/g, ' '), expected);
  }
});

test('a relative program is sought in the working directory, and not where the test was declared', () => {
  const box = new Sandbox({ 'work/run.sh': '#!/bin/sh\n', 'run.sh': '#!/bin/sh\nexit 1\n' });
  box.ok('chmod', ['+x', 'work/run.sh', 'run.sh']);
  box.write({
    'CTestTestfile.cmake': `
      add_test(dotted ./run.sh)
      add_test(bare run.sh)
      set_tests_properties(dotted bare PROPERTIES WORKING_DIRECTORY "${box.path('work')}")`,
  });
  assert.match(box.ok(TSCTEST).stdout, '100% tests passed out of 2');
});

test('a word that belongs to no option is ignored, with a warning unless it is this folder', () => {
  const box = withTests('add_test(a true)');
  assert.is(box.ok(TSCTEST, ['.', '-C', 'Release']).stderr, '');
  const { stdout, stderr } = box.ok(TSCTEST, ['other']);
  assert.match(stdout, '100% tests passed out of 1');
  assert.match(stderr, /"other" is ignored.*-R/);
});

test('reports cut long output where they are told to', () => {
  const box = withTests('add_test(talks echo 0123456789)');
  box.ok(TSCTEST, ['--output-junit', 'out.xml', '--test-output-size-passed', '6', '--test-output-truncation=middle']);
  assert.match(box.read('out.xml'), /<system-out>012\n\[5 bytes[^\]]*\]\n89\n<\/system-out>/);
});

test('any bytes become well-formed XML text', () => {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  const wellFormed = (bytes) => {
    const text = Buffer.from(bytes).toString('latin1');
    const document = decoder.decode(Buffer.from(xmlDocument(element('a', text, { b: text })), 'latin1'));
    return /^[^\n]*\n<a b="[^<"]*">[^<>]*<\/a>\n$/.test(document) && !/[\0-\x08]|&(?!\w+;|#10;)/.test(document);
  };
  fc.assert(fc.property(fc.uint8Array({ maxLength: 60 }), wellFormed), { seed: 1 });
});

test('the live line stays below what is printed', () => {
  const writes = [];
  const printer = new Printer({ print: (_, text) => writes.push(text) }, { columns: 6 });
  printer.showLive('running');
  printer.say('done');
  assert.is(writes.join(''), '\r\x1b[Krunni\r\x1b[Kdone\nrunni');
});

test('an interrupt reaches the running test, and -F resumes after what had ended', async () => {
  const box = withTests(`
    add_test(quick sh -c "echo ran >>log")
    add_test(waits flock held sh -c "test -e started || (touch started && sleep 60)")`);
  const driver = spawn(TSCTEST, [], { cwd: box.dir, env: ENV, stdio: 'ignore' });
  while (!box.exists('started') && driver.exitCode === null) await delay(10);
  driver.kill('SIGTERM');
  assert.equal(await once(driver, 'exit'), [null, 'SIGTERM']);
  box.ok(TSCTEST, ['-F', '--timeout', '20']);
  assert.is(box.read('log'), 'ran\n');
});

test('the test files share variables and functions, and one that includes itself is refused', () => {
  const box = withTests('function(check name)\nadd_test(${name} true)\nendfunction()\nsubdirs(sub)\ncheck(${later})');
  box.write({ 'sub/CTestTestfile.cmake': 'check(inner)\nset(later outer)' });
  assert.match(box.ok(TSCTEST, ['-N']).stdout, /#1: inner\n.*#2: outer\n/);
  box.write({ 'sub/CTestTestfile.cmake': 'subdirs(..)' });
  assert.match(box.run(TSCTEST, ['-N']).stderr, /being\s+read\s+already/);
});

testNeeding('util-linux')('PROCESSOR_AFFINITY binds a test', () => {
  const box = withTests(`add_test(bound nproc)
    set_tests_properties(bound PROPERTIES PROCESSOR_AFFINITY ON PASS_REGULAR_EXPRESSION "^1\\n")`);
  assert.match(box.ok(TSCTEST, ['-V']).stdout, /taskset "-c" "\d+"/);
});

testNeeding('bsdutils', 'util-linux')('on a terminal, a test may open it, and a timeout still ends its orphans', () => {
  const box = withTests(`add_test(asks sh -c "echo seen >/dev/tty")
    add_test(hangs sh -c "(flock held sleep 60 &); sleep 60")
    set_tests_properties(hangs PROPERTIES TIMEOUT 0.5)`);
  const { stdout } = box.run('script', ['-qec', TSCTEST, '/dev/null']);
  assert.match(stdout, /seen.*asks \.+ +Passed.*Timeout/s);
  box.ok('flock', ['-w', '10', 'held', 'true']);
});

test("under make's job server, no more tests run at once than it allows", () => {
  const names = [1, 2, 3, 4, 5];
  const box = withTests(
    names.map((name) => `add_test(t${name} sh -c "echo + >>log; sleep 0.2; echo - >>log")`).join('\n'),
  );
  box.write({ Makefile: `all:\n\t+${TSCTEST} -j 5\n` });
  assert.is(box.ok('make', ['-s', '-j2']).stderr, '');
  let running = 0;
  const counts = box
    .read('log')
    .match(/[+-]/g)
    .map((sign) => {
      running += Number(`${sign}1`);
      return running;
    });
  assert.is(counts.length, 2 * names.length);
  assert.ok(Math.max(...counts) <= 2);
});

test.run();
