// List files as people save them, and input that runs into the limits.

const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSMAKE, runScript } = require('../../support');

const CLEAN = 'set(words "a\nb" [[c\nd]])\nforeach(word IN LISTS words)\n  message("<${word}>") # note\nendforeach()\n';

const SAVED = {
  'a byte order mark': `\ufeff${CLEAN}`,
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  'no final newline': CLEAN.trimEnd(),
  'upper-case commands': CLEAN.replace(/\w+\(/g, (name) => name.toUpperCase()),
  tabs: CLEAN.replaceAll(' ', '\t'),
  'a Latin-1 comment': Buffer.from(CLEAN.replace('note', 'caf\xe9 \xa0'), 'latin1'),
};

for (const [habit, text] of Object.entries(SAVED)) {
  test(`a file with ${habit} gives the clean result in any locale`, () => {
    const done = new Sandbox({ 'a.cmake': text }).tsmake(['-P', 'a.cmake'], { env: { LC_ALL: 'tr_TR.ISO-8859-9' } });
    assert.is(done.output, '<a\nb>\n<c\nd>\n');
  });
}

const REFUSED = [
  ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le'), /saved as UTF-16/],
  ['a no-break space before a command', '\n\u00a0message(a)', /script.cmake:2:[\s\S]*no-break/],
  ['a no-break space between arguments', 'list(APPEND\u00a0a b)', /script.cmake:1 \(list\)[\s\S]*no-break/],
  ['a typographic dash', 'math(EXPR a 2\u20131)', /script.cmake:1 \(math\)[\s\S]*typographic\s+dash/],
  ['a misspelled command', 'mesage(a)', /Did you mean "message"\?\n\n {4}1 \| mesage\(a\)\n {6}\| \^/],
  ['a command of a module', 'check_include_file(a.h A)', /include\(CheckIncludeFile\)/],
  ['a project command', 'add_library(a)', /cannot be\s+used in a script/],
  ['a lost operand', 'if(${none} STREQUAL a)\nendif()', /"STREQUAL" "a"[\s\S]*put it in quotes/],
  ['an open block', 'if(1)\nforeach(a)\nendif()', /script.cmake:3[\s\S]*foreach\(\) of line 2/],
  [
    'endless function recursion',
    'function(f)\nif(1)\nforeach(i 1)\nif(1)\nf()\nendif()\nendforeach()\nendif()\nendfunction()\nf()',
    /script.cmake:2 \(if\):\n {2}Maximum recursion depth of 1000/,
  ],
  ['endless include recursion', 'include(script.cmake)', /script.cmake:1 \(include\):\n.*(recursion depth|too deeply)/],
  [
    '200,000 parentheses',
    `if(${'('.repeat(200_000)}1${')'.repeat(200_000)})\nendif()`,
    /script.cmake:1 \(if\)[\s\S]*nested more than 1000/,
  ],
  [
    '200,000 references',
    `message(${'${'.repeat(200_000)}a${'}'.repeat(200_000)})`,
    /script.cmake:1 \(message\)[\s\S]*nested more than 1000/,
  ],
  [
    '200,000 blocks',
    'if(1)\n'.repeat(200_000) + 'endif()\n'.repeat(200_000),
    /script.cmake:1001[\s\S]*more than 1000 deep/,
  ],
  [
    'a string that doubles for ever',
    'set(a x)\nwhile(1)\nset(a "${a}${a}")\nendwhile()',
    /script.cmake:3 \(set\)[\s\S]*limit of 256 MiB/,
  ],
  [
    'a list that doubles for ever',
    'set(a x)\nwhile(1)\nlist(APPEND a ${a})\nendwhile()',
    /script.cmake:3 \(list\)[\s\S]*limit of/,
  ],
];

for (const [what, text, expected] of REFUSED) {
  test(`${what} is refused with its cause, under a memory cap`, () => {
    const done = new Sandbox({ 'script.cmake': text }).run(process.execPath, [
      '--max-old-space-size=1500',
      TSMAKE,
      '-P',
      'script.cmake',
    ]);
    assert.is(done.status, 1, done.stderr.slice(0, 500));
    assert.match(done.stderr, expected);
  });
}

test('200,000 nested generator expressions are refused at their line', () => {
  const expression = `${'$<1:'.repeat(200_000)}a${'>'.repeat(200_000)}`;
  const box = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)\nproject(p NONE)\nfile(GENERATE OUTPUT a CONTENT "${expression}")`,
  });
  const done = box.tsmake(['-B', 'build']);
  assert.is(done.status, 1);
  assert.match(done.stderr, /CMakeLists.txt:3 \(file\)[\s\S]*nested/);
});

test('recursion just under the limit, a million items and a 50 MB file all work', () => {
  const script = `
    function(descend n)
      if(n GREATER 0)
        foreach(once 1)
          math(EXPR n "\${n} - 1")
          descend(\${n})
        endforeach()
      else()
        message(bottom)
      endif()
    endfunction()
    descend(995)
    string(REPEAT "item;" 999999 items)
    list(APPEND copy \${items} last)
    list(REVERSE copy)
    list(LENGTH copy count)
    list(GET copy 0 first)
    file(READ big.txt text)
    string(REGEX MATCH "^(.*)needle([0-9]+)" found "\${text}")
    string(LENGTH "\${CMAKE_MATCH_1}" before)
    message("\${count} \${first} \${before} \${CMAKE_MATCH_2}")`;
  const done = runScript(script, { 'big.txt': `${'hay stack\n'.repeat(5_000_000)}needle42` });
  assert.is(done.output, 'bottom\n1000000 last 50000000 42\n');
});

test('a chain of 10,000 libraries configures', () => {
  const box = new Sandbox({
    'a.c': 'int main(void) { return 0; }\n',
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)
      project(chain C)
      add_library(l0 STATIC a.c)
      foreach(n RANGE 1 9999)
        math(EXPR previous "\${n} - 1")
        add_library(l\${n} STATIC a.c)
        target_link_libraries(l\${n} PRIVATE l\${previous})
      endforeach()
      add_executable(app a.c)
      target_link_libraries(app PRIVATE l9999)`,
  });
  box.configure();
  assert.match(box.read('build/build.ninja'), /libl9999\.a libl9998\.a[^\n]* libl0\.a/);
});

test.run();
