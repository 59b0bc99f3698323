// A project with one input of each kind, the changes that can be made to them, and what a configure leaves.

const fs = require('node:fs');
const { Sandbox } = require('../../support');

const TOP = `cmake_minimum_required(VERSION 3.25)
project(p C)
file(GLOB sources CONFIGURE_DEPENDS code/*.c)
file(WRITE \${CMAKE_BINARY_DIR}/written.txt "one\\n")
file(APPEND \${CMAKE_BINARY_DIR}/written.txt "\${sources}\\n")
execute_process(COMMAND sh \${CMAKE_SOURCE_DIR}/tool.sh OUTPUT_VARIABLE answer OUTPUT_STRIP_TRAILING_WHITESPACE)
message(STATUS "answer: \${answer}, flavour: $ENV{FLAVOUR}")
if(EXISTS \${CMAKE_SOURCE_DIR}/optional/deep/flag)
  message(WARNING "the flag is there")
endif()
configure_file(config.h.in config.h)
add_subdirectory(sub)
add_library(lib \${sources})
target_compile_definitions(lib PRIVATE ANSWER=\${answer} FLAVOUR=$ENV{FLAVOUR})
`;

function project() {
  const box = new Sandbox({
    'src/CMakeLists.txt': TOP,
    'src/sub/CMakeLists.txt': 'message(STATUS "sub 0")\n',
    'src/config.h.in': '#define ANSWER @answer@\n',
    'src/code/a.c': 'int a;\n',
    'src/tool.sh': 'echo >> "${0%/*}/../runs"; echo passed on >&2; cat "${0%/*}/../answer"\n',
    answer: '0\n',
    'bin/cc': '#!/bin/sh\nexec gcc "$@"\n',
    'build/.cmake/api/v1/query/codemodel-v2': '',
  });
  fs.chmodSync(box.path('bin/cc'), 0o755);
  return box;
}

const remove = (box, name) => fs.rmSync(box.path(name), { recursive: true, force: true });
const toggle = (box, name) => (box.exists(name) ? remove(box, name) : box.write({ [name]: '' }));

/** Each gets a number that is new. */
const CHANGES = {
  'a list file': (box, n) => box.write({ 'src/sub/CMakeLists.txt': `message(STATUS "sub ${n}")\n` }),
  'a template': (box, n) => box.write({ 'src/config.h.in': `#define ANSWER_${n} @answer@\n` }),
  'a globbed folder': (box) => toggle(box, 'src/code/b.c'),
  'a file that is looked for': (box) =>
    box.exists('src/optional') ? remove(box, 'src/optional') : box.write({ 'src/optional/deep/flag': '' }),
  'a generated file that is lost': (box, n) =>
    remove(box, `build/${['config.h', 'written.txt', 'compile_commands.json', '.cmake/api/v1/reply'][n % 4]}`),
  'a generated file': (box, n) =>
    box.write({ [`build/${['config.h', 'written.txt', 'cmake_install.cmake'][n % 3]}`]: 'x' }),
  'the cache': (box, n) =>
    box.write({
      'build/CMakeCache.txt': box.read('build/CMakeCache.txt').replace(/^(CMAKE_C_FLAGS:STRING=).*/m, `$1-DN${n}`),
    }),
  "a program's output": (box, n) => box.write({ answer: `${n}\n` }),
  'the compiler': (box, n) => box.write({ 'bin/cc': `#!/bin/sh\n# ${n}\nexec gcc "$@"\n` }),
};

/** The files of the build folder, but for those that tell when they were made. */
function builtFiles(box) {
  const names = fs.readdirSync(box.path('build'), { recursive: true }).sort();
  const files = names.filter(
    (name) => !/tsmake-(journal|record)$/.test(name) && fs.lstatSync(box.path(`build/${name}`)).isFile(),
  );
  return Object.fromEntries(files.map((name) => [name.replace(/index-.*/, 'index'), box.read(`build/${name}`)]));
}

module.exports = { builtFiles, CHANGES, project, remove };
