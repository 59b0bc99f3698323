// CUDA, with a stand-in for nvcc that answers as version 13.0 does and hands host code to g++.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

const NVCC = String.raw`#!/bin/bash
top=$(dirname "$0")/..
settings() { printf '#$ %s\n' "TOP=$top" "INCLUDES=\"-I$top/include\"" "LIBRARIES=  \"-L$top/lib\"" >&2; }
case " $* " in
  *" -ccbin=/bin/false "*) echo 'unsupported GNU version!' >&2; exit 1;;
  *" --version "*) echo 'Cuda compilation tools, release 13.0, V13.0.88';;
  *" --list-gpu-code "*) printf 'sm_%s\n' 75 80 86 100 90;;
  *" --dryrun "*)
    settings
    echo '#$ cudafe++ --c++17 --m64' >&2
    echo '#$ "$CICC_PATH/cicc" --c++17 -arch compute_75 -m64' >&2
    echo '#$ g++ -m64 -Wl,--start-group "a.o" -lcudadevrt  -lcudart_static  -lrt -Wl,--end-group -o "a.out"' >&2;;
  *" -Xcompiler=-dM,-v "*)
    settings
    exec g++ -dM -v -E -I"$top/include" -D__CUDACC_VER_{MAJOR__=13,MINOR__=0,BUILD__=88} -x c++ empty.cu;;
  *" -M "*) ;;
  *" -unheard "*) echo "nvcc fatal   : Unknown option '-unheard'" >&2; exit 1;;
  *)
    source=/dev/null
    while [ $# != 0 ]; do
      case $1 in -o|-MT|-MF) kept+=("$1" "$2");; -MD|-D*) kept+=("$1");; -c) source=$2;; esac
      shift
    done
    exec g++ "${'$'}{kept[@]}" -fPIC -x c++ -c "$source";;
esac
`;

const START = `cmake_minimum_required(VERSION 3.24)
project(p CXX)
include(CheckLanguage)
check_language(CUDA)
message("found: \${CMAKE_CUDA_COMPILER}")
if(NOT CMAKE_CUDA_COMPILER)
  return()
endif()
enable_language(CUDA)
`;

const box = new Sandbox({
  'kit/bin/nvcc': NVCC,
  'kit/include/cuda_runtime.h': '',
  ...Object.fromEntries(['cudadevrt', 'cudart_static', 'cudart'].map((name) => [`kit/lib/lib${name}.a`, '!<arch>\n'])),
  'gain.cu': 'int gain() { return 21; }\n',
  'main.cpp': 'int gain();\nint main() { return gain(); }\n',
});
fs.chmodSync(box.path('kit/bin/nvcc'), 0o755);

function configure(text, { folder = 'build', generator = 'Ninja', env } = {}) {
  box.write({ 'CMakeLists.txt': START + text });
  const { status, output } = box.tsmake(['-B', folder, '-G', generator], {
    env: { CUDA_PATH: box.path('kit'), ...env },
  });
  return { status, said: output.replace(/\s+/g, ' ') };
}

/** The command that makes a file. */
function commandOf(file) {
  return box
    .ok('ninja', ['-C', 'build', '-t', 'commands', '-s', file])
    .stdout.replaceAll(box.dir, '')
    .replace(/ +/g, ' ');
}

const SEPARABLE = `add_library(gain STATIC gain.cu)
set_target_properties(gain PROPERTIES CUDA_SEPARABLE_COMPILATION ON CUDA_ARCHITECTURES "80-real;90a-virtual")
add_executable(app main.cpp)
target_link_libraries(app gain -pthread)
target_link_options(app PRIVATE -fopenmp LINKER:-z,now $<DEVICE_LINK:-w> $<HOST_LINK:-s>)
`;

test('the toolkit and its architectures are found, and checks use them', () => {
  const { said } = configure(`include(CheckCompilerFlag)
    check_compiler_flag(CUDA -w QUIET)
    check_compiler_flag(CUDA -unheard UNHEARD)
    message("\${CMAKE_CUDA_ARCHITECTURES} \${CMAKE_CUDA_ARCHITECTURES_ALL_MAJOR} [\${QUIET}] [\${UNHEARD}]")`);
  assert.match(said, /identification is NVIDIA 13\.0\.88 with host compiler GNU/);
  assert.match(said, '75 75-real;80-real;90-real;100 [1] []');
  assert.match(configure('', { folder: 'none', env: { CUDAHOSTCXX: '/bin/false' } }).said, 'found: NOTFOUND');
});

test('separable code is linked for the device, with options of its own', () => {
  configure(SEPARABLE);
  assert.match(
    commandOf('CMakeFiles/gain.dir/gain.cu.o'),
    /"--generate-code=arch=compute_80,code=\[sm_80\]" "--generate-code=arch=compute_90a,code=\[compute_90a\]" .* -x cu -rdc=true -c /,
  );
  assert.match(
    commandOf('CMakeFiles/app.dir/cmake_device_link.o'),
    /sm_75\]" -Xcompiler=-fopenmp -Xlinker=-z,now -w .* -dlink \S*main.cpp.o -o \S* -L\/kit\/lib libgain.a -lcudadevrt -lcudart_static/,
  );
  assert.match(
    commandOf('app'),
    / -fopenmp -Wl,-z,now -s .*cmake_device_link.o .*libgain.a -pthread -lcudadevrt -lcudart_static/,
  );
});

test('a static library links the separable code of one that it uses', () => {
  configure(`${SEPARABLE}add_library(user STATIC main.cpp)\ntarget_link_libraries(user gain)`);
  assert.match(commandOf('libuser.a'), 'user.dir/cmake_device_link.o');
  assert.not.match(commandOf('libgain.a'), 'cmake_device_link.o');
});

test('--why names the property behind a flag of the compiler or the device link', () => {
  const why = (flag, target) => box.tsmake(['-B', 'build', '--why', flag, '--target', target]).stdout;
  configure(SEPARABLE);
  assert.match(why('compute_90a', 'gain'), 'CUDA_ARCHITECTURES');
  assert.match(why('sm_75', 'app'), 'CUDA_ARCHITECTURES');
  for (const flag of ['-w', '-Xcompiler=-fopenmp'])
    assert.match(why(flag, 'app'), 'LINK_OPTIONS, for the link of device code at CMakeLists.txt:14');
  assert.match(box.tsmake(['-B', 'build', '--command', 'app']).stdout, / -dlink .* -o app /s);
});

test('it builds with Make too', () => {
  configure(SEPARABLE, { folder: 'make', generator: 'Unix Makefiles', env: { CUDAARCHS: '86' } });
  assert.match(box.ok('make', ['-C', 'make', 'VERBOSE=1']).stdout, /sm_86.* -dlink /);
  assert.is(box.run(box.path('make/app')).status, 21);
});

test('properties choose the run time, the standard, the output and link-time optimization', () => {
  configure(`set(CMAKE_CXX_STANDARD 20)
    add_library(so SHARED gain.cu)
    set_target_properties(so PROPERTIES CUDA_RUNTIME_LIBRARY Shared CUDA_SEPARABLE_COMPILATION ON INTERPROCEDURAL_OPTIMIZATION ON)
    add_library(ptx OBJECT gain.cu)
    set_target_properties(ptx PROPERTIES CUDA_PTX_COMPILATION ON CUDA_ARCHITECTURES all CUDA_STANDARD 98)`);
  assert.match(commandOf('CMakeFiles/so.dir/gain.cu.o'), /-std=c\+\+20 .*compute_75,lto_75\]" -Xcompiler=-fPIC/);
  assert.match(commandOf('CMakeFiles/so.dir/cmake_device_link.o'), /sm_75\]" -dlto/);
  assert.match(commandOf('libso.so'), /g\+\+ -fPIC -shared .* -lcudadevrt -lcudart -L\/kit\/lib/);
  assert.match(commandOf('CMakeFiles/ptx.dir/gain.ptx'), /-std=c\+\+03 -arch=all .* -x cu -ptx /);
});

test('a property that cannot be served is named', () => {
  const faults = {
    'CUDA_ARCHITECTURES sm_80': 'holds "sm_80"',
    'CUDA_ARCHITECTURES ""': 'CUDA_ARCHITECTURES of target "so" is empty',
    'CUDA_RUNTIME_LIBRARY Dynamic': 'must be Static, Shared or None',
    'CUDA_PTX_COMPILATION ON CUDA_CUBIN_COMPILATION ON': 'only one of them',
  };
  for (const [properties, message] of Object.entries(faults)) {
    const { status, said } = configure(
      `add_library(so SHARED gain.cu)\nset_target_properties(so PROPERTIES ${properties})`,
    );
    assert.is(status, 1);
    assert.match(said, message);
  }
});

test.run();
