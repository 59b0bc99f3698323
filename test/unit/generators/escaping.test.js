// Random text goes through the real shell, make and ninja, and must come back unchanged.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { quoteForShell, splitShellWords } = require('../../../lib/base/shell');
const { bracketArgument } = require('../../../lib/language/syntax/quote');
const { Sandbox } = require('../../support');

const HEAD = 'cmake_minimum_required(VERSION 3.25)\nproject(p C)\n';
const samples = (alphabet, count) =>
  fc
    .sample(fc.array(fc.constantFrom(...alphabet), { minLength: 1, maxLength: 8 }), { seed: 3, numRuns: count })
    .map((chars) => chars.join(''));

test('the shell hands on a quoted word unchanged', () => {
  const words = ['', ...samples('a \'"\\$`!#&;|<>()*?~{}[]=%\n\té', 500)];
  const line = words.map(quoteForShell).join(' ');
  assert.equal(
    new Sandbox()
      .ok('sh', ['-c', `printf '%s\\0' ${line}`])
      .stdout.split('\0')
      .slice(0, -1),
    words,
  );
  assert.equal(splitShellWords(line), words);
});

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`${generator}: arguments of a custom command arrive intact`, () => {
    const words = samples('a \'"\\$`!#&;|<>)*?~{}=%:,\té', 150).map((word) => `x${word.replaceAll('$<', '$ <')}x`);
    const command = (name, args) =>
      `add_custom_target(${name} ALL COMMAND printf [[%s\\0]] ${args.map(bracketArgument).join(' ')} > ${name}.txt VERBATIM)\n`;
    const box = new Sandbox({
      'CMakeLists.txt': HEAD + command('line', words) + command('lines', ['two\nlines', ...words]),
    });
    box.configure(['-G', generator]);
    box.build();
    assert.equal(box.read('build/line.txt').split('\0').slice(0, -1), words);
    assert.equal(box.read('build/lines.txt').split('\0').slice(0, -1), ['two\nlines', ...words]);
  });

  test(`${generator}: odd file names and definitions build, and rebuild when they change`, () => {
    // Ninja's own reader of dependency files splits a name at a quote or an ampersand.
    const names = samples(`a $#%:(),=+@é${generator === 'Ninja' ? '' : "&'*?"}`, 10).map(
      (name, index) => `n${index}${name.replaceAll(': ', ':')}x`,
    );
    // As in CMake, a definition with "#" is left out with a warning.
    const texts = samples('a $%:&()\'"`é\\', names.length);
    const box = new Sandbox({
      'main.c': `#include <stdio.h>\n${names.map((_, n) => `const char *f${n}(void);\n`).join('')}int main(void) { ${names.map((_, n) => `puts(f${n}());`).join(' ')} }\n`,
      'CMakeLists.txt': `${HEAD}add_executable(app main.c ${names.map((name) => bracketArgument(`${name}/${name}.c`)).join(' ')})
        target_compile_definitions(app PRIVATE ${texts.map((text, n) => bracketArgument(`TEXT${n}=${JSON.stringify(text)}`)).join(' ')})`,
    });
    const writeHeaders = (prefix) =>
      box.write(Object.fromEntries(names.map((name) => [`${name}/${name}.h`, `#define PREFIX "${prefix}"\n`])));
    box.write(
      Object.fromEntries(
        names.map((name, n) => [
          `${name}/${name}.c`,
          `#include "${name}.h"\nconst char *f${n}(void) { return PREFIX TEXT${n}; }\n`,
        ]),
      ),
    );
    writeHeaders('');
    box.configure(['-G', generator]);
    for (const prefix of ['first ', 'second ']) {
      writeHeaders(prefix);
      box.build();
      assert.equal(box.ok(box.path('build/app')).stdout, texts.map((text) => `${prefix}${text}\n`).join(''));
      assert.match(box.build().stdout, /no work to do|Nothing to be done/);
    }
  });
}

test('a name that Make cannot express is refused by name', () => {
  const box = new Sandbox({ 'a|b.c': '', 'CMakeLists.txt': `${HEAD}add_library(a "a|b.c")` });
  const done = box.tsmake(['-B', 'build']);
  assert.is(done.status, 1);
  assert.match(done.stderr, /Make cannot name this file[\s\S]*a\|b\.c/);
  assert.not(box.exists('build/Makefile'));
});

for (const generator of ['Ninja', 'Unix Makefiles']) {
  test(`${generator}: a generated file that only a depfile names, with an "&", is followed in the same build`, () => {
    const box = new Sandbox({
      'CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)
        project(p NONE)
        add_custom_command(OUTPUT q&a COMMAND cp ../in q&a DEPENDS in VERBATIM)
        add_custom_target(first DEPENDS q&a)
        add_custom_command(OUTPUT out COMMAND sh -c "cat q?a >>out; echo out: q?a >out.d" DEPFILE out.d VERBATIM)
        add_custom_target(second ALL DEPENDS out)
        add_dependencies(second first)`,
      in: '1',
    });
    box.configure(['-G', generator]);
    box.build();
    box.ok('sh', ['-c', 'sleep 0.02; printf 2 >in']);
    for (const _ of ['due', 'idle']) {
      box.build();
      assert.is(box.read('build/out'), '12');
    }
  });
}

test.run();
