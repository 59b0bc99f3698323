// Building for other systems with the toolchain files that are shipped.

const path = require('node:path');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { ROOT, Sandbox, TSCTEST, TSMAKE, testNeeding } = require('../../support');

const toolchain = (name) => ['--toolchain', path.join(ROOT, 'toolchains/files', `${name}.cmake`)];
const project = (languages, body) => `cmake_minimum_required(VERSION 3.30)\nproject(p ${languages})\n${body}`;

const RUNS_ON_AARCH64 = {
  'answer.c': 'int answer(void) { return 42; }\n',
  'main.c': '#include <stdio.h>\nint answer(void);\nint main(void) { printf("%d\\n", answer()); return 0; }\n',
  'root/usr/include/only.h': '',
  'CMakeLists.txt': project(
    'C',
    `try_run(status built SOURCE_FROM_CONTENT run.c "int main(void) { return __aarch64__ + 2; }")
     find_path(header only.h)
     find_path(hosts passwd PATHS /etc)
     message(STATUS "[\${status} \${CMAKE_LIBRARY_ARCHITECTURE} \${hosts} \${header}]")
     add_library(answer SHARED answer.c)
     add_executable(main main.c)
     target_link_libraries(main answer)
     add_custom_target(printed ALL COMMAND main > printed.txt)
     enable_testing()
     add_test(NAME runs COMMAND main)`,
  ),
};

const CLANG = ['-DCMAKE_C_COMPILER=clang', '-DCMAKE_C_COMPILER_TARGET=aarch64-linux-gnu'];

for (const compiler of ['GCC', 'Clang']) {
  testNeeding(
    'gcc-aarch64-linux-gnu',
    'g++-aarch64-linux-gnu',
    'qemu-user',
    'clang',
  )(`${compiler}: checks, custom commands and tests for aarch64 run under the emulator`, () => {
    const box = new Sandbox(RUNS_ON_AARCH64);
    const [, shipped] = toolchain('aarch64-linux-gnu');
    box.write({ 'clang.cmake': `include("${shipped}")\nset(CMAKE_C_COMPILER clang)\n` });
    const chosen = compiler === 'GCC' ? [shipped] : [box.path('clang.cmake'), ...CLANG];
    const { stdout } = box.configure(['--toolchain', ...chosen, `-DCMAKE_FIND_ROOT_PATH=${box.path('root')}`]);
    assert.match(stdout, `[3 aarch64-linux-gnu hosts-NOTFOUND ${box.path('root/usr/include')}]`);
    box.build();
    assert.is(box.read('build/printed.txt'), '42\n');
    assert.match(box.ok('readelf', ['-h', 'build/main']).stdout, 'AArch64');
    box.ok(TSCTEST, ['--test-dir', 'build', '--no-tests=error']);
  });
}

testNeeding('gcc-aarch64-linux-gnu', 'g++-aarch64-linux-gnu')(
  'a sysroot reaches the compiler, the linker and the find commands',
  () => {
    const box = new Sandbox({
      'main.c': '',
      'root/usr/lib/libonly.a': '',
      'CMakeLists.txt': project(
        'C',
        'find_library(only only)\nadd_executable(main main.c)\ntarget_link_libraries(main ${only})',
      ),
    });
    const root = box.path('root');
    box.configure([
      ...toolchain('aarch64-linux-gnu'),
      `-DCMAKE_SYSROOT=${root}`,
      '-DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY',
    ]);
    const [compile, link] = box.ok('ninja', ['-C', 'build', '-t', 'commands', 'main']).stdout.split('\n');
    for (const line of [compile, link]) assert.match(line, `aarch64-linux-gnu-gcc --sysroot=${root} `);
    assert.match(link, `${root}/usr/lib/libonly.a`);
  },
);

testNeeding('gcc-arm-none-eabi', 'libnewlib-arm-none-eabi')(
  'firmware links with its linker script, and again when that changes',
  () => {
    const script = (origin) => `ENTRY(reset)\nSECTIONS { .text ${origin} : { *(.text*) } }\n`;
    const box = new Sandbox({
      'start.S': '.global reset\nreset: b run\n',
      'run.c': 'void run(void) {}\n',
      'board.ld': script('0x8000000'),
      'CMakeLists.txt': project(
        'C ASM',
        `include(CheckTypeSize)
       check_type_size(long LONG)
       get_property(shared GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS)
       message(STATUS "[\${LONG} \${shared} \${UNIX}]")
       add_executable(firmware start.S run.c)
       target_link_options(firmware PRIVATE -nostdlib -T\${CMAKE_SOURCE_DIR}/board.ld)
       set_property(TARGET firmware PROPERTY LINK_DEPENDS \${CMAKE_SOURCE_DIR}/board.ld)`,
      ),
    });
    assert.match(box.configure(toolchain('arm-none-eabi')).stdout, '[4 FALSE ]');
    for (const origin of ['0x8000000', '0x2000000']) {
      box.write({ 'board.ld': script(origin) });
      box.build();
      assert.match(
        box.ok('readelf', ['-h', 'build/firmware.elf']).stdout,
        new RegExp(`Entry point address: +${origin}`),
      );
    }
  },
);

for (const generator of ['Ninja', 'Unix Makefiles']) {
  testNeeding('gcc-mingw-w64-x86-64', 'g++-mingw-w64-x86-64')(
    `${generator}: a DLL and a windowed program with resources build and install`,
    () => {
      const box = new Sandbox({
        'dll.c': 'int listed(void) { return 0; }\nint unlisted(void) { return 1; }\n',
        'dll.def': 'EXPORTS\nlisted\n',
        'main.c': 'int listed(void);\n__declspec(dllexport) int main(void) { return listed(); }\n',
        'include/id.h': '#define ID 1\n',
        'main.rc': '#include "id.h"\nSTRINGTABLE\nBEGIN\nID "text"\nEND\n',
        'CMakeLists.txt': project(
          'C',
          `include(CheckFunctionExists)
         check_function_exists(puts HAVE_PUTS)
         find_library(sockets ws2_32)
         message(STATUS "[\${HAVE_PUTS} \${WIN32} \${MINGW} \${UNIX} \${sockets}]")
         add_library(dll SHARED dll.c dll.def)
         add_executable(gui WIN32 main.c main.rc)
         set_target_properties(gui PROPERTIES OUTPUT_NAME Main ARCHIVE_OUTPUT_DIRECTORY archives)
         target_include_directories(gui PRIVATE include)
         target_link_libraries(gui dll)
         install(TARGETS dll gui)`,
        ),
      });
      const { stdout } = box.configure(['-G', generator, ...toolchain('x86_64-w64-mingw32')]);
      assert.match(stdout, '[1 1 1  /usr/x86_64-w64-mingw32/lib/libws2_32.a]');
      box.build();
      assert.ok(box.exists('build/archives/libMain.dll.a'));
      assert.is(box.exists('build/CMakeFiles/gui.dir/link.rsp'), generator !== 'Ninja');
      box.ok(TSMAKE, ['--install', 'build', '--prefix', box.path('prefix')]);
      assert.ok(box.exists('prefix/lib/libdll.dll.a'));
      const dump = (file) => box.ok('x86_64-w64-mingw32-objdump', ['-ph', `prefix/bin/${file}`]).stdout;
      assert.match(dump('Main.exe'), /Windows GUI[\s\S]*DLL Name: libdll\.dll[\s\S]* \.rsrc /);
      assert.match(dump('libdll.dll'), /\] listed/);
      assert.not.match(dump('libdll.dll'), 'unlisted');
    },
  );
}

test.run();
