# FindCUDAToolkit with an nvcc that takes the target's folder for its top, as conda's does.
top=$PWD/cuda/targets/$(uname -m)-linux
mkdir -p cuda/bin "$top"/{bin,include,nvvm,lib/stubs}
touch "$top"/{include/cuda_runtime.h,lib/libcudart.so,lib/stubs/libcuda.so}
cat >cuda/bin/nvcc <<END
#!/bin/sh
[ "\$1" = --version ] && { echo 'Cuda compilation tools, release 13.0, V13.0.88'; exit; }
echo '#$ TOP=$top/bin/..
#$ INCLUDES="-I$top/bin/../include"
#$ LIBRARIES=  "-L$top/bin/../lib/stubs" "-L$top/bin/../lib"' >&2
END
chmod +x cuda/bin/nvcc
ln -s ../../../bin/nvcc "$top/bin"
"$CMAKE" -S . -B b -G Ninja -DCUDAToolkit_ROOT="$PWD/cuda" 2>&1 | sed -n "s|$top|<top>|g; s/^@ //p"
