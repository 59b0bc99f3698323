// A family needs neither GCC's macros nor its command line.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { configure } = require('../../../lib');
const { FAMILIES } = require('../../../toolchains/compilers');
const { Sandbox } = require('../../support');

const TOY = {
  id: 'Toy',
  frontend: {
    variant: 'Toy',
    questions: (_, { command }) => [{ line: `${command} /who` }],
    targetFacts: ({ output }) => ({ CMAKE_SIZEOF_VOID_P: /pointers have (\d)/.exec(output)[1] }),
  },
  compiles: ({ name }) => name === 'C',
  identify(answer) {
    const version = /^Toy (.+)/.exec(answer)?.[1];
    return version && { 'CMAKE_{L}_COMPILER_VERSION': version, 'CMAKE_{L}_STANDARD_COMPUTED_DEFAULT': '99' };
  },
  buildTypeFlags: { RELEASE: '/fast' },
  standardOptions: (_, level) => [`/iso:${level}`, `/toy:${level}`],
  variables: () => ({
    'CMAKE_{L}_COMPILE_OBJECT': '<CMAKE_{L}_COMPILER> /make <OBJECT> <FLAGS> <DEFINES> <SOURCE>',
    'CMAKE_{L}_LINK_EXECUTABLE': '<CMAKE_{L}_COMPILER> /make <TARGET> <OBJECTS>',
    'CMAKE_{L}_DEFINE_FLAG': '/def:',
  }),
};

const PROGRAM = `#!/bin/sh
case $1 in
/who) echo Toy 3.1 ;;
/make) echo pointers have 2; : >"$2" ;;
*) exit 1 ;;
esac
`;

const PROJECT = `cmake_minimum_required(VERSION 3.30)
project(p C)
add_executable(app app.c)
target_compile_features(app PRIVATE c_std_17)
target_compile_definitions(app PRIVATE $<C_COMPILER_ID>=\${CMAKE_C_COMPILER_VERSION} P=\${CMAKE_SIZEOF_VOID_P})
`;

test("a compiler that refuses GCC's question is asked its own, and gets its own flags", () => {
  const box = new Sandbox({ toycc: PROGRAM, 'app.c': '', 'CMakeLists.txt': PROJECT });
  fs.chmodSync(box.path('toycc'), 0o755);
  FAMILIES.push(TOY);
  const definitions = { CMAKE_C_COMPILER: box.path('toycc'), CMAKE_BUILD_TYPE: 'Release' };
  const project = configure({ source: box.path('.'), build: box.path('build'), generator: 'Ninja', definitions });
  const { commands } = project.steps().find((step) => step.kind === 'compile');
  assert.match(
    commands[0].line.replace(/ +/g, ' '),
    /toycc \/make \S+ \/fast \/iso:17 \/def:P=2 \/def:Toy=3\.1 \S+app\.c$/,
  );
});

test.run();
