// Every faster way of running checks gives the results and the output of the serial one.

const fc = require('fast-check');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox, TSMAKE, testNeeding } = require('../../support');

const MODULES = `CheckIncludeFile CheckIncludeFiles CheckSymbolExists CheckFunctionExists CheckLibraryExists CheckTypeSize
  CheckStructHasMember CheckCCompilerFlag CheckCSourceCompiles CheckCSourceRuns CMakePushCheckState`;

const PREAMBLE = `cmake_minimum_required(VERSION 3.25)
project(random C)
foreach(module ${MODULES})
  include(\${module})
endforeach()
set(CMAKE_REQUIRED_INCLUDES \${CMAKE_BINARY_DIR}/made)
macro(collect header result)
  check_include_files("\${headers};\${header}" \${result})
  if(\${result})
    list(APPEND headers \${header})
  endif()
endmacro()
function(try_flags prefix)
  foreach(flag \${ARGN})
    string(MAKE_C_IDENTIFIER \${prefix}\${flag} name)
    check_c_compiler_flag(\${flag} \${name})
    if(NOT \${name})
      break()
    endif()
  endforeach()
endfunction()
`;

const header = fc.constantFrom('stdio.h', 'string.h', 'time.h', 'missing.h', 'made.h');
const symbol = fc.constantFrom('puts', 'strlen', 'strchrnul', 'EOF', 'absent', 'MADE', 'cos', 'fork');
const flag = fc.constantFrom('-Wall', '-Wnothing', '-fno-rtti', '-O1', '-Wshadow', '-Wreorder', '/W4');
const type = fc.constantFrom('long', 'size_t', 'struct tm', 'absent_t', 'char[3]');

/** Each takes the name of its result, and that of an earlier one. */
const step = fc.oneof(
  header.map((name) => (out) => `check_include_file(${name} ${out})`),
  header.map((name) => (out) => `collect(${name} ${out})`),
  fc.array(symbol, { minLength: 2, maxLength: 4 }).map(
    (names) => (out) =>
      `foreach(name ${names.join(' ')})
  check_symbol_exists(\${name} "stdio.h;\${headers}" ${out}_\${name})
  check_function_exists(\${name} ${out}_f_\${name})
endforeach()`,
  ),
  symbol.map((name) => (out) => `check_library_exists(m ${name} "" ${out})`),
  type.map((name) => (out) => `check_type_size("${name}" ${out})\ncheck_type_size(short ${out}_short)`),
  fc
    .constantFrom('tm_sec', 'nope')
    .map((name) => (out) => `check_struct_has_member("struct tm" ${name} time.h ${out})`),
  fc.array(flag, { minLength: 1, maxLength: 3 }).map((flags) => (out) => `try_flags(${out} ${flags.join(' ')})`),
  fc.constantFrom(0, 1).map((code) => (out) => `check_c_source_runs("int main(void) { return ${code}; }" ${out})`),
  fc
    .constantFrom('#define MADE 1', '', '#error')
    .map(
      (text) => (out) =>
        `file(WRITE \${CMAKE_BINARY_DIR}/made/made.h "${text}\\n")\ncheck_symbol_exists(MADE made.h ${out})`,
    ),
  fc.constant(() => 'execute_process(COMMAND rm -f ${CMAKE_BINARY_DIR}/made/made.h)'),
  fc.constant((_, earlier) => `if(${earlier})\n  set(CMAKE_REQUIRED_DEFINITIONS -D_GNU_SOURCE)\nendif()`),
  fc.constant((_, earlier) => `message(STATUS "${earlier} is \${${earlier}}")\nunset(${earlier} CACHE)`),
  fc.constantFrom('', 'm').map((library) => () => `set(CMAKE_REQUIRED_LIBRARIES ${library})`),
);

function outcome(box, ways) {
  const { stdout } = box.configure(['--fresh'], {
    env: { TSMAKE_CHECKS: ways, TSMAKE_DEBUG: '1', XDG_CACHE_HOME: box.path('cache') },
  });
  box.ok('rm', ['-rf', 'build/made']);
  const results = box.read('build/CMakeCache.txt').match(/^(?:HAVE_)?R\d.*$/gm);
  return [...results, ...stdout.split('\n').filter((line) => !line.includes(' done ('))];
}

for (const [number, steps] of fc
  .sample(fc.array(step, { minLength: 18, maxLength: 18 }), { seed: 7, numRuns: 2 })
  .entries()) {
  test(`random sequence ${number} has the serial results in every mode`, () => {
    const lines = steps.map((write, at) => write(`R${at}`, `R${Math.max(at - 2, 0)}`));
    const box = new Sandbox({ 'CMakeLists.txt': `${PREAMBLE}${lines.join('\n')}\n` });
    const serial = outcome(box, 'serial');
    for (const ways of [number ? 'ahead' : 'lazy,batch', 'lazy,ahead,batch,cache', 'lazy,ahead,batch,cache']) {
      assert.equal(outcome(box, ways), serial, ways);
    }
  });
}

/** How often a project compiles or links after detecting the compiler. */
function countRuns(body, ways, flags = '') {
  const box = new Sandbox({ 'CMakeLists.txt': `${PREAMBLE}unset(CMAKE_REQUIRED_INCLUDES)\n${body}` });
  const env = { CC: 'gcc', CFLAGS: flags, TSMAKE_CHECKS: ways, TSMAKE_CHECK_CACHE: 'off' };
  box.ok('strace', ['-f', '-s200', '-e', 'trace=execve', '-o', 'calls', TSMAKE, '-Bbuild', '-GNinja'], { env });
  return box
    .read('calls')
    .split('\n')
    .filter((line) => /execve\("[^"]*\/gcc"/.test(line) && !/"-(?:v|###)"/.test(line)).length;
}

const traced = testNeeding('strace');

traced('a flag that is not known turns every shortcut off', () => {
  const body = 'foreach(name puts fopen fclose)\ncheck_function_exists(${name} HAVE_${name})\nendforeach()';
  assert.is(countRuns(body, ''), 2);
  assert.is(countRuns(body, '', '-fverbose-asm'), 6);
});

traced('symbols whose results are read at once still share one compile and one link', () => {
  const body = `foreach(name puts printf fopen fclose EOF)
  check_symbol_exists(\${name} stdio.h HAVE_\${name})
  if(NOT HAVE_\${name})
    message(FATAL_ERROR \${name})
  endif()
endforeach()`;
  assert.is(countRuns(body, 'serial'), 10);
  assert.is(countRuns(body, ''), 2);
});

traced('identical objects are linked once', () => {
  assert.is(countRuns('check_include_file(stdio.h A)\ncheck_include_file(time.h B)\ntry_flags(C -Wall)', ''), 4);
});

traced('warning flags share a run, and one that the driver refuses needs none of its own', () => {
  const flags = ['-Wall', '-Wnothing', '-Wshadow', '/W4', '-Wundef'];
  assert.is(countRuns(flags.map((flag, at) => `check_c_compiler_flag(${flag} F${at})\n`).join(''), 'lazy,batch'), 4);
});

traced('a name that a batch lacks needs no run of its own', () => {
  const each = (call) => `foreach(name puts absent fopen lost)\n  ${call}\nendforeach()`;
  assert.is(countRuns(each('check_symbol_exists(${name} stdio.h HAVE_${name})'), 'lazy,batch'), 3);
  assert.is(countRuns(each('check_function_exists(${name} HAVE_${name})'), 'lazy,batch'), 4);
});

test('members of a batch neither help nor harm each other', () => {
  const flags = `-Wformat-security -Wformat -Wall -Wreorder -Werror=reorder -Werror=nothing -Wno-nothing -Wno-shadow -Wtraditional
    -Wstack-usage=1 -Wstack-usage=9999 -Wabi -pedantic -Werror /W4 /etc -Wformat=2`;
  const box = new Sandbox({
    'CMakeLists.txt': `${PREAMBLE}unset(CMAKE_REQUIRED_INCLUDES)
foreach(CMAKE_REQUIRED_FLAGS "" "-Werror -Wformat-security")
  foreach(flag ${flags})
    string(MAKE_C_IDENTIFIER "R1\${CMAKE_REQUIRED_FLAGS}\${flag}" name)
    check_c_compiler_flag(\${flag} \${name})
  endforeach()
endforeach()
set(CMAKE_REQUIRED_FLAGS "-Dabsent=puts -Dfork=lost -Dlost=getpid")
foreach(name absent fork gone)
  check_function_exists(\${name} R2_\${name})
  check_symbol_exists(\${name} stdio.h R3_\${name})
  check_struct_has_member("struct tm" \${name} time.h R4_\${name})
endforeach()
foreach(type "struct gone" "int int" long gone_t "union tm" "struct tm")
  string(MAKE_C_IDENTIFIER "R5\${type}" name)
  set(CMAKE_EXTRA_INCLUDE_FILES time.h)
  check_type_size(\${type} \${name})
endforeach()`,
  });
  assert.equal(outcome(box, 'lazy,ahead,batch'), outcome(box, 'serial'));
});

test('a guess has no effects', () => {
  const box = new Sandbox({
    'CMakeLists.txt': `${PREAMBLE}check_include_file(missing.h FOUND)
if(FOUND)
  file(WRITE \${CMAKE_SOURCE_DIR}/written "")
  set(LEAKED 1 CACHE STRING "")
  check_c_source_runs([[int creat(const char *, int); int main(void) { return creat("../ran", 0600) < 0; }]] RAN)
  check_c_compiler_flag("\`touch \${CMAKE_SOURCE_DIR}/expanded\`" EXPANDED)
  message(FATAL_ERROR wrong)
endif()`,
  });
  box.configure();
  assert.equal(
    ['written', 'ran', 'expanded'].filter((name) => box.exists(name)),
    [],
  );
  assert.not.match(box.read('build/CMakeCache.txt'), /LEAKED|RAN\b|EXPANDED/);
  assert.match(
    box.read('build/CMakeFiles/CMakeConfigureLog.yaml'),
    /#include <missing.h>[\s\S]* -c src.c[\s\S]*No such file/,
  );
});

test.run();
