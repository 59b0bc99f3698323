# FindMPI takes the implementation that the user chose, and reads its wrapper's flags.
implementation() { # name, version, suffix of its programs, the question that its wrapper understands
  mkdir -p $1/bin $1/include $1/lib
  cat >$1/include/mpi.h <<END
#define MPI_VERSION $2
#define MPI_SUBVERSION 1
#define MPI_SUCCESS 0
#define MPI_MAX_LIBRARY_VERSION_STRING 64
int MPI_Init(int *, char ***), MPI_Finalize(void), MPI_Get_library_version(char *, int *);
END
  echo "int MPI_Init() { return 0; } int MPI_Finalize() { return 0; }
    int MPI_Get_library_version(char *text, int *length) { __builtin_strcpy(text, \"$1\"); *length = 3; return 0; }" |
    cc -shared -fPIC -xc - -o $1/lib/lib$1.so
  local flags="-O2 -fPIC -fexceptions -DWITH=$1 -D_FORTIFY_SOURCE=2 -I$PWD/$1/include -L$PWD/$1/lib -Wl,-z,relro -Wl,-rpath -Wl,$PWD/$1/lib"
  printf '#!/bin/sh\ncase $1 in %s) echo %s -l%s;; -show*|-*-info|--cray*) exit 1;; *) exec cc %s "$@" -l%s;; esac\n' "$4" "$flags" $1 "$flags" $1 >$1/bin/mpicc$3
  printf '#!/bin/sh\n' >$1/bin/mpiexec$3
  chmod +x $1/bin/*
}
implementation one 3 '' '-showme:*'
implementation two 4 '' -show
implementation tri 5 .tri '-*-info'
try() { echo "$1"; rm -rf b; "$CMAKE" -S . -B b -G Ninja "-DCMAKE_PREFIX_PATH=$PWD/one;$PWD/tri" "${@:2}" 2>&1 | grep '^@'; }
try 'the first' -DDETAILS=ON -DMPI_DETERMINE_LIBRARY_VERSION=ON
try 'by suffix' -DMPI_EXECUTABLE_SUFFIX=.tri
try 'by launcher' -DMPIEXEC_EXECUTABLE="$PWD/two/bin/mpiexec"
try 'by wrapper' -DMPI_C_COMPILER="$PWD/two/bin/mpicc"
try 'as the compiler' -DCMAKE_C_COMPILER="$PWD/two/bin/mpicc"
try 'a broken wrapper' -DMPI_C_COMPILER=/bin/false
