// Find modules that learn their flags by asking a program, which a script plays here.

const fs = require('node:fs');
const { test } = require('uvu');
const assert = require('uvu/assert');
const { Sandbox } = require('../../support');

const PROGRAMS = {
  mpicc:
    'case $1 in *compile) echo -I$kit/include -DMPI_ON -pthread;; *link) echo -L$kit/lib -Wl,--enable-new-dtags -lmpi;; esac',
  mpiexec: '',
  h5cc: 'echo cc -I$kit/include -DH5 -L$kit/lib -lhdf5_hl -lhdf5',
  'wx-config':
    'case $1 in --libs) echo -L$kit/lib -lwx_gtk3u_core-3.2;; --cxxflags) echo -I$kit/include -DWX;; *) echo 3.2.2;; esac',
  nvcc: 'echo "#$ TOP=$kit/bin/.."; echo "release 12.4, V12.4.131"',
  ruby: 'printf "=%s\\n" 3.2.1 arch dir $kit/include $kit/include a b c d e $kit/lib ruby-3.2',
  swig: 'case $1 in -swiglib) echo $kit/include;; -help) echo "  -python  - Generate Python wrappers";; *) echo SWIG Version 4.2.0;; esac',
};

const EXPECTED = {
  'MPI 4': {
    MPI_C_LIBRARIES: 'kit/lib/libmpi.a',
    MPI_C_COMPILE_FLAGS: '-pthread -DMPI_ON',
    MPI_C_LINK_FLAGS: '-Wl,--enable-new-dtags',
  },
  'HDF5 1.14 COMPONENTS C HL': { HDF5_LIBRARIES: 'kit/lib/libhdf5.a', HDF5_HL_LIBRARIES: 'kit/lib/libhdf5_hl.a' },
  'wxWidgets 3.2 COMPONENTS core': {
    wxWidgets_LIBRARIES: '-Lkit/lib;-lwx_gtk3u_core-3.2',
    wxWidgets_DEFINITIONS: 'WX',
  },
  'CUDAToolkit 12': { CUDAToolkit_INCLUDE_DIRS: 'kit/include', CUDA_cublas_LIBRARY: 'kit/lib/libcublas.a' },
  'Ruby 3.2': { Ruby_LIBRARIES: 'kit/lib/libruby-3.2.a', RUBY_VERSION_PATCH: '1' },
  'SWIG 4.2 COMPONENTS python': { SWIG_DIR: 'kit/include' },
};

test('each module turns the answers into its variables', () => {
  const calls = Object.entries(EXPECTED).flatMap(([call, variables]) => [
    `find_package(${call} REQUIRED)`,
    ...Object.keys(variables).map((name) => `message(STATUS "${name}=\${${name}}")`),
  ]);
  const box = new Sandbox({
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.25)\nproject(p C)\n${calls.join('\n')}\n`,
    'kit/include/mpi.h':
      '#define MPI_VERSION 4\n#define MPI_SUBVERSION 0\n#define MPI_Init(a, b) 0\n#define MPI_Finalize() 0\n',
    'kit/include/H5pubconf.h': '#define H5_VERSION "1.14.3"\n',
  });
  for (const name of ['hdf5.h', 'cuda_runtime.h', 'ruby.h', 'ruby/config.h', 'swig.swg'])
    box.write({ [`kit/include/${name}`]: '' });
  for (const name of ['mpi', 'hdf5', 'hdf5_hl', 'cudart', 'cublas', 'ruby-3.2', 'wx_gtk3u_core-3.2'])
    box.write({ [`kit/lib/lib${name}.a`]: '!<arch>\n' });
  for (const [name, script] of Object.entries(PROGRAMS)) {
    box.write({ [`kit/bin/${name}`]: `#!/bin/sh\nkit='${box.path('kit')}'\n${script}\n` });
    fs.chmodSync(box.path(`kit/bin/${name}`), 0o755);
  }
  const said = box.configure([
    `-DCMAKE_PREFIX_PATH=${box.path('kit')}`,
    `-DSWIG_EXECUTABLE=${box.path('kit/bin/swig')}`,
  ]).stdout;
  for (const [name, value] of Object.values(EXPECTED).flatMap(Object.entries)) {
    assert.match(said.replaceAll(`${box.dir}/`, ''), `-- ${name}=${value}\n`);
  }
});

test.run();
