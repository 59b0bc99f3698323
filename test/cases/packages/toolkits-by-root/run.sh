# A CUDA toolkit without a compiler, whose stubs stay out of the run path, and MATLAB with an extension.
mkdir -p cuda/{bin,include,lib64/stubs} matlab/{bin/glnxa64,extern/{include,lib/glnxa64,version}}
touch cuda/include/{cuda_runtime,cublas_v2}.h matlab/extern/include/mex.h
echo '{ "cuda": { "version": "12.4.1" } }' >cuda/version.json
printf '<MathWorks_version_info>\n<version>9.14.0.1</version>\n</MathWorks_version_info>\n' >matlab/VersionInfo.xml
printf '#!/bin/sh\necho mexa64\n' >matlab/bin/mexext && chmod +x matlab/bin/mexext && cp matlab/bin/{mexext,matlab}
echo '{ global: mexFunction; local: *; };' >matlab/extern/lib/glnxa64/c_exportsmexfileversion.map
echo 'int version;' >matlab/extern/version/c_mexapi_version.c
for file in cuda/lib64/{libcudart,libcublas,libcublasLt,stubs/libcuda}.so matlab/bin/glnxa64/lib{mex,mx}.so; do
  echo 'int part;' | cc -shared -xc - -o $file -Wl,-soname,${file##*/}
done
echo 'int main(void) { return 0; }' >main.c
echo 'void mexFunction(void) {} void hidden(void) {}' >mex.c
"$CMAKE" -S . -B b -G Ninja -DCUDAToolkit_ROOT="$PWD/cuda" -DMatlab_ROOT_DIR="$PWD/matlab" 2>&1 | grep '^@'
"$CMAKE" --build b >&2
readelf -d b/app | sed -n "s|$PWD/||g; s/.*runpath: //p"
nm -D --defined-only b/answer.mexa64 | cut -d' ' -f3
