// Where tsctest goes its own way: refusals, reports of awkward output, the terminal, and being interrupted.

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { setTimeout: delay } = require('node:timers/promises');
const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Printer } = require('../../../lib/ctest/printer');
const { element, xmlDocument } = require('../../../lib/ctest/xml');
const { ENV, Sandbox, TSCTEST } = require('../../support');

const withTests = (text) => new Sandbox({ 'CTestTestfile.cmake': text });

test('what cannot be done is refused by name', () => {
  const box = withTests(`
    add_test(a true)
    add_test(b true)
    set_tests_properties(a PROPERTIES DEPENDS b)
    set_tests_properties(b PROPERTIES DEPENDS a)`);
  for (const [args, expected] of [
    [['-S', 'nightly.cmake'], /dashboard scripts/],
    [['-T', 'Submit'], /never submits/],
    [['-D', 'Experimental'], /never submits/],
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

test.run();
