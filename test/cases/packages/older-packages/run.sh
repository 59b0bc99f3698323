# Modules that mostly older projects use, against a prefix of empty files.
for header in osg/PositionAttitudeTransform osgDB/DatabasePager OpenThreads/Thread FL/Fl.H device_functions.h \
  dcmtk/config/osconfig.h dcmtk/ofstd/ofstdinc.h dcmtk/dcmdata/dctypes.h dcmtk/dcmimgle/dcmimage.h; do
  mkdir -p "$(dirname p/include/$header)" && touch p/include/$header
done
printf '#define OPENSCENEGRAPH_%s_VERSION %s\n' MAJOR 3 MINOR 6 PATCH 5 >p/include/osg/Version
mkdir p/lib p/bin
for library in osg osgDB OpenThreads fltk fltk_images ofstd dcmdata dcmimgle cudart; do touch p/lib/lib$library.so; done
printf '#!/bin/sh\necho "Cuda compilation tools, release 12.4, V12.4.1"\n' >p/bin/nvcc
chmod +x p/bin/nvcc
touch kernel.cu
"$CMAKE" -S . -B b -G Ninja 2>&1 | grep '^@'
ninja -C b -t targets all | grep -o '^[^/][^:]*cu\.o:' | sed 's|/\./|/|' | sort -u
