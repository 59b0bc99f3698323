// An object that is taken to link without the linker does link, and in silence.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ElfImage } = require('../../../lib/host/elf/sections');
const { Files } = require('../../../lib/host/files');
const { realDisk } = require('../../../lib/host/real-disk');
const { isPlainLink, SureLinks } = require('../../../lib/checks/run/sure-links');
const { Sandbox } = require('../../support');

const main = (body) => `int main(int argc, char **argv) { ${body}; return 0; }`;

const PLAIN = [
  main(''),
  `#include <stdio.h>\n${main('fputs(argv[0], stderr)')}`,
  `char fork(void); char (*kept)(void) = fork; int counter;\n${main('counter = kept()')}`,
];

const TRICKY = [
  'int other;',
  `static ${main('')}`,
  `char absent(void);\n${main('absent()')}`,
  `char cos(void);\n${main('cos()')}`,
  `char gets(void);\n${main('gets()')}`,
  `char stime(void);\n${main('stime()')}`,
  `extern int errno;\n${main('errno = 1')}`,
  `extern __thread int optind;\n${main('optind = 1')}`,
  `int _start;\n${main('')}`,
  `__attribute__((visibility("hidden"))) char fork(void);\n${main('fork()')}`,
  `char first[3000000000], second[3000000000];\n${main('first[argc] = second[argc]')}`,
  main('__asm__("movl $main, %eax")'),
  main('__asm__(".quad main")'),
  `__asm__(".symver old, puts@GLIBC_0"); char old(void);\n${main('old()')}`,
  `__asm__(".section .gnu.warning\\n.string \\"no\\"\\n.text");\n${main('')}`,
];

for (const [compiler, ...flags] of [['gcc'], ['gcc', '-O2', '-g', '-fPIC'], ['clang', '-fno-builtin']]) {
  test(`with ${[compiler, ...flags].join(' ')}`, () => {
    const box = new Sandbox();
    const sure = new SureLinks(new Files(realDisk));
    let inputs;
    for (const source of [...PLAIN, ...TRICKY]) {
      box.write({ 'a.c': `${source}\n` });
      box.ok(compiler, [...flags, '-w', '-c', 'a.c']);
      const linked = box.run(compiler, [...flags, 'a.o', '-Wl,--trace']);
      inputs ??= linked.stdout.split('\n');
      const isSure = sure.willLink(fs.readFileSync(box.path('a.o')), inputs);
      if (isSure) assert.equal([linked.status, linked.stderr], [0, ''], source);
      if (PLAIN.includes(source)) assert.is(isSure, process.arch === 'x64', source);
    }
    assert.not(sure.willLink(fs.readFileSync(box.path('a.o')).subarray(0, 200), inputs));
  });
}

test('the C library exports under each name what readelf lists as its default version', () => {
  const box = new Sandbox();
  const path = box.ok('gcc', ['-print-file-name=libc.so.6']).stdout.trim();
  const library = ElfImage.of(fs.readFileSync(path));
  if (process.arch !== 'x64') return assert.is(library, undefined);
  const rows = box.ok('readelf', ['-W', '--dyn-syms', path]).stdout.matchAll(/ (\d+|UND) (\w+)(@@?)/g);
  const isOffered = new Map();
  for (const [, section, name, mark] of rows)
    isOffered.set(name, isOffered.get(name) || (section !== 'UND' && mark === '@@'));
  assert.ok(isOffered.size > 1000);
  for (const [name, expected] of isOffered) assert.is(library.exported(name)?.name, expected ? name : undefined);
  assert.is(library.exported('nprintf'), undefined);
});

test('a line that adds code or rules is not plain', () => {
  assert.ok(isPlainLink(['-O2', '-fPIC', '-pthread', '-lm', '-Wl,-z,now,--gc-sections']));
  for (const word of ['-static', '-flto', '-fsanitize=address', '-Wl,--wrap=puts', '-lz', 'libz.a', '-L.', '-nostdlib'])
    assert.not(isPlainLink([word]), word);
});

test.run();
