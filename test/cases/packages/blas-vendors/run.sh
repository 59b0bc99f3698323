# Each vendor's BLAS and LAPACK, with static libraries and with 64-bit integers.
mkdir -p p/lib mkl/lib/intel64
echo 'void sgemm_(void) {}' | cc -c -fPIC -xc - -o blas.o
echo 'void cheev_(void) {}' | cc -c -fPIC -xc - -o lapack.o
for name in openblas openblas64; do cc -shared blas.o lapack.o -o p/lib/lib$name.so; done
cc -shared blas.o -o p/lib/libblis.so
cc -shared lapack.o -o p/lib/libflame.so
for name in mkl_intel_lp64 mkl_sequential mkl_core; do ar rc mkl/lib/intel64/lib$name.a blas.o lapack.o; done
MKLROOT=$PWD/mkl "$CMAKE" -S . -B b -G Ninja -DCMAKE_PREFIX_PATH="$PWD/p" 2>&1 | grep '^@'
