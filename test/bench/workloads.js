// Generated projects, each of which leans on one part of configuring.

const HEAD = 'cmake_minimum_required(VERSION 3.20)\n';
const MAIN = 'int main(void) { return 0; }\n';
const range = (count) => Array.from({ length: count }, (_, index) => index);
const lines = (items, spell) => items.map((item) => `${spell(item)}\n`).join('');
const words = (text) => text.split(/\s+/);
const have = (name) => `HAVE_${name.replace(/\W/g, '_').toUpperCase()}`;

function checks() {
  const headers = words(
    'assert.h ctype.h fenv.h glob.h iconv.h libgen.h sched.h spawn.h syslog.h termios.h direct.h conio.h',
  );
  const symbols = words(`abs atof atol bsearch div getenv labs mkdtemp mktemp putenv rand random realpath srand system
    access alarm chdir close dup fork getcwd getpid getuid isatty link lseek pause read rmdir sleep unlink _access _getcwd`);
  const flags = words(
    '-Wall -Wpedantic -Wswitch-enum -Wwrite-strings -Wnull-dereference -fno-plt -fwrapv -Wweak-vtables',
  );
  return {
    'main.c': MAIN,
    'CMakeLists.txt': `${HEAD}project(checks C)
      ${lines(words('IncludeFile SymbolExists FunctionExists CCompilerFlag TypeSize'), (name) => `include(Check${name})`)}
      ${lines(headers, (name) => `check_include_file(${name} ${have(name)})`)}
      ${lines(symbols, (name) => `check_symbol_exists(${name} "stdlib.h;unistd.h" ${have(name)})`)}
      ${lines(symbols, (name) => `check_function_exists(${name} ${have(`${name} function`)})`)}
      ${lines(flags, (flag) => `check_c_compiler_flag(${flag} ${have(flag)})\nif(${have(flag)})\nadd_compile_options(${flag})\nendif()`)}
      ${lines(words('char float double pid_t intptr_t __int128'), (type) => `check_type_size(${type} ${have(`size ${type}`)})`)}
      add_executable(checks main.c)`,
  };
}

function script() {
  return {
    'CMakeLists.txt': `${HEAD}project(script NONE)
      function(classify out path)
        cmake_parse_arguments(ARG "" "KIND" "TAGS" \${ARGN})
        get_filename_component(extension "\${path}" EXT)
        string(REGEX REPLACE "[/.]" "_" symbol "\${path}")
        if(path MATCHES "_([0-9]*[05])[.]" AND "fast" IN_LIST ARG_TAGS)
          string(TOUPPER "\${ARG_KIND}_\${symbol}" symbol)
        endif()
        set(\${out} "\${symbol}\${extension}" PARENT_SCOPE)
      endfunction()
      foreach(round RANGE 100)
        set(symbols)
        foreach(n RANGE 500)
          math(EXPR id "\${round} * 7 + \${n}")
          classify(symbol src/part_\${id}.c KIND unit TAGS small fast)
          list(APPEND symbols \${symbol})
        endforeach()
        list(SORT symbols)
        string(SHA1 digest "\${digest}\${symbols}")
      endforeach()
      set(HAVE_DIGEST \${digest} CACHE INTERNAL "")`,
  };
}

/** Each folder has five libraries, which link to those of the two folders before it, in groups of twenty folders. */
function graph(folders, sources) {
  const files = {
    'CMakeLists.txt': `${HEAD}project(graph C)\n${lines(range(folders), (folder) => `add_subdirectory(f${folder})`)}`,
  };
  for (const folder of range(folders)) {
    files[`f${folder}/CMakeLists.txt`] = lines(range(5), (index) => {
      const name = `f${folder}_${index}`;
      for (const source of range(sources)) files[`f${folder}/${name}_${source}.c`] = `int ${name}_${source};\n`;
      const links =
        folder % 20 < 2
          ? ''
          : `target_link_libraries(${name} PUBLIC f${folder - 1}_${index} PRIVATE f${folder - 2}_${(index + 1) % 5})`;
      return `add_library(${name} ${index === 0 ? 'SHARED' : 'STATIC'} ${range(sources)
        .map((source) => `${name}_${source}.c`)
        .join(' ')})
        target_include_directories(${name} PUBLIC $<BUILD_INTERFACE:\${CMAKE_CURRENT_SOURCE_DIR}>)
        target_compile_definitions(${name} PUBLIC WITH_${name})
        ${links}`;
    });
  }
  return files;
}

function steps() {
  const forms = ['copy IN OUT', 'copy_if_different IN OUT', 'touch OUT', 'create_symlink IN OUT', 'env A=1 cp IN OUT'];
  const output = (step) => `made/${step % 8}/${step}`;
  const rule = (step) => `add_custom_command(OUTPUT ${output(step)} DEPENDS input VERBATIM
    COMMAND \${CMAKE_COMMAND} -E make_directory made/${step % 8}
    COMMAND \${CMAKE_COMMAND} -E ${forms[step % forms.length].replace('OUT', output(step)).replace('IN', '${CMAKE_SOURCE_DIR}/input')})`;
  return {
    input: 'text\n',
    'CMakeLists.txt': `${HEAD}project(steps NONE)\n${lines(range(200), rule)}add_custom_target(steps ALL DEPENDS ${range(200).map(output).join(' ')})`,
  };
}

const tests = () => ({
  'CMakeLists.txt': `${HEAD}project(tests NONE)\nenable_testing()\n${lines(range(300), (n) => `add_test(NAME t${n} COMMAND true)`)}`,
});

const hello = () => ({ 'main.c': MAIN, 'CMakeLists.txt': `${HEAD}project(hello C CXX)\nadd_executable(hello main.c)` });

/** `timed` is what is measured. Only a `warm` workload keeps tsmake's per-user cache between runs. */
const GENERATED = {
  hello: { files: hello, timed: 'configure' },
  checks: { files: checks, timed: 'configure' },
  again: { files: checks, timed: 'configure', warm: true },
  script: { files: script, timed: 'configure' },
  graph: { files: () => graph(400, 5), timed: 'configure' },
  edit: { files: () => graph(400, 5), timed: 'configure after an edit' },
  watch: { files: () => graph(40, 5), timed: 'an edit under --watch' },
  same: { files: () => graph(40, 5), timed: 'configure with nothing changed' },
  steps: { files: steps, timed: 'build' },
  tests: { files: tests, timed: 'test' },
  noop: { files: () => graph(20, 2), timed: 'make with nothing to do' },
};

const OF_A_PROJECT = {
  cold: { timed: 'configure' },
  warm: { timed: 'configure', warm: true },
  edit: { timed: 'configure after an edit' },
  watch: { timed: 'an edit under --watch' },
};

module.exports = { GENERATED, OF_A_PROJECT };
