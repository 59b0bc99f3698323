// NASM, systems that a project describes itself, and what is refused.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, testNeeding } = require('../../support');

const project = (languages, body = '') => `cmake_minimum_required(VERSION 3.30)\nproject(p ${languages})\n${body}`;
const oneLine = (text) => text.replace(/\s+/g, ' ');

testNeeding('nasm')("NASM objects link with C and take the target's folders and definitions", () => {
  const box = new Sandbox({
    'include/value.inc': '%define VALUE 1\n',
    'value.asm': '%include "value.inc"\nglobal value\nsection .data\nvalue: dd VALUE + MORE\n',
    'main.c': 'extern int value;\nint main(void) { return value; }\n',
    'CMakeLists.txt': project(
      'C ASM_NASM',
      `add_executable(main main.c value.asm)
       target_include_directories(main PRIVATE include)
       target_compile_definitions(main PRIVATE MORE=10)`,
    ),
  });
  assert.match(box.configure().stdout, 'The ASM_NASM compiler identification is NASM');
  box.build();
  assert.is(box.run(box.path('build/main')).status, 11);
});

test('GNU as and ld build a program without a compiler driver', () => {
  const box = new Sandbox({
    'start.s': '.global _start\n_start: mov $60, %eax\nmov $STATUS, %edi\nsyscall\n',
    'CMakeLists.txt': project('ASM', 'add_executable(main start.s)\ntarget_compile_definitions(main PRIVATE STATUS=7)'),
  });
  box.configure(['-DCMAKE_ASM_COMPILER=as']);
  box.build();
  assert.is(box.run(box.path('build/main')).status, 7);
});

test("a project's own platform files are read, and can build on the standard ones", () => {
  const box = new Sandbox({
    'own.cmake': 'set(CMAKE_SYSTEM_NAME Own)\nlist(APPEND CMAKE_MODULE_PATH "${CMAKE_CURRENT_LIST_DIR}")\n',
    'Platform/Own-Initialize.cmake': 'include(Platform/Linux-Initialize)\n',
    'Platform/Own.cmake': 'include(Platform/Linux)\nset(CMAKE_EXECUTABLE_SUFFIX .own)\n',
    'Platform/Own-GNU-C.cmake': 'include(Platform/Linux-GNU-C)\nstring(APPEND CMAKE_C_FLAGS_INIT " -DOWN=0")\n',
    'main.c': 'int main(void) { return OWN; }\n',
    'CMakeLists.txt': project(
      'C',
      `try_compile(works SOURCES \${CMAKE_SOURCE_DIR}/main.c)
       message(STATUS "[\${works} \${LINUX} \${CMAKE_SHARED_LIBRARY_SONAME_C_FLAG} \${CMAKE_C_USING_LINKER_LLD}]")
       add_executable(main main.c)`,
    ),
  });
  assert.match(box.configure(['--toolchain', 'own.cmake']).stdout, '[TRUE 1 -Wl,-soname, -fuse-ld=lld]');
  box.build();
  box.ok(box.path('build/main.own'));
});

test("a compiler's own sysroot is searched, on every run", () => {
  const box = new Sandbox({
    'root/usr/lib64/libonly.a': '',
    'CMakeLists.txt': project('C', 'find_library(only only NO_CACHE)\nmessage(STATUS "[${only}]")'),
  });
  const root = box.path('root');
  box.write({
    gcc: `#!/bin/sh
      case "$*" in
        -print-sysroot) echo ${root}; exit ;;
        *-v*) echo 'Configured with: configure --with-sysroot=${root}' ;;
      esac
      exec gcc "$@"`,
  });
  fs.chmodSync(box.path('gcc'), 0o755);
  for (const options of [[`-DCMAKE_C_COMPILER=${box.path('gcc')}`], []]) {
    assert.match(box.configure(options).stdout, `[${root}/usr/lib64/libonly.a]`);
  }
});

const MSVC = [
  '-DCMAKE_SYSTEM_NAME=Windows',
  '-DCMAKE_C_COMPILER=clang',
  '-DCMAKE_C_COMPILER_TARGET=x86_64-pc-windows-msvc',
];

for (const [languages, options, complaint, ...needs] of [
  ['C', ['-DCMAKE_SYSTEM_NAME=Haiku'], 'cannot build for the system "Haiku"'],
  ['Swift', [], 'cannot build the language "Swift"'],
  [
    'C',
    ['-DCMAKE_SYSTEM_NAME=Generic', '-DCMAKE_C_COMPILER=arm-none-eabi-gcc'],
    'TARGET_TYPE to STATIC_LIBRARY',
    'gcc-arm-none-eabi',
  ],
  ['C', MSVC, 'Use clang-cl, or MinGW', 'clang'],
  ['ASM_NASM', ['-DCMAKE_ASM_NASM_COMPILER=absent'], 'The ASM_NASM compiler "absent" is not a program'],
]) {
  testNeeding(...needs)(`refused: ${complaint}`, () => {
    const done = new Sandbox({ 'CMakeLists.txt': project(languages) }).tsmake(['-S', '.', '-B', 'build', ...options]);
    assert.is(done.status, 1);
    assert.match(oneLine(done.stderr), complaint);
  });
}

test.run();
