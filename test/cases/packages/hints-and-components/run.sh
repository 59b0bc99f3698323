# Modules heed the switches and components that they document, and no others.
for header in zlib.h bzlib.h png.h expat.h libxml2/libxml/xpath.h armadillo armadillo_bits/config.hpp GL/gl.h EGL/egl.h GLES2/gl2.h \
  vulkan/vulkan.h unicode/utypes.h Inventor/So.h OpenSP/ParserEventGeneratorKit.h; do
  mkdir -p "$(dirname p/include/$header)" && touch p/include/$header
done
mkdir p/lib p/bin
touch p/lib/lib{z,bz2,png,expat,xml2,armadillo,OpenGL,GLX,EGL,GLESv2,vulkan,icuuc,Coin,osp}.{so,a} p/lib/lib{glslang,SPIRV}.a
printf '#define ARMA_VERSION_%s\n' 'MAJOR 12' 'MINOR 6' 'PATCH 7' 'NAME "Some Name"' >p/include/armadillo_bits/arma_version.hpp
echo '#define ARMA_USE_WRAPPER' >p/include/armadillo_bits/config.hpp
printf '#define SP_VERSION "1.5.2"\n' >p/include/OpenSP/config.h
"$CMAKE" -S . -B b -G Ninja -DCMAKE_PREFIX_PATH="$PWD/p" 2>&1 | grep '^@'
