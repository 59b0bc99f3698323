# FindHDF5 with a compiler wrapper, with a package file, and with neither.
for kit in wrapped plain; do
  mkdir -p $kit/bin $kit/include $kit/lib
  touch $kit/lib/lib{hdf5,hdf5_hl,sz}.{a,so}
  echo 'int H5open(void);' >$kit/include/hdf5.h
  printf '#define H5_VERSION "1.12.2"\n#define H5_HAVE_PARALLEL 1\n' >$kit/include/H5pubconf.h
done
cat >wrapped/bin/h5cc <<END
#!/bin/sh
own="-lhdf5_hl -lhdf5"
case "\$*" in *-noshlib*) own="$PWD/wrapped/lib/libhdf5_hl.a $PWD/wrapped/lib/libhdf5.a";; esac
case "\$*" in *-showconfig*) printf 'HDF5 Version: 1.12.2\nParallel HDF5: yes\n';; *-show*) echo cc -I$PWD/wrapped/include -DH5_KIT -L$PWD/wrapped/lib \$own -lsz;; esac
END
chmod +x wrapped/bin/h5cc
mkdir -p packaged/cmake
cat >packaged/cmake/hdf5-config.cmake <<'END'
set(HDF5_INCLUDE_DIR ${CMAKE_CURRENT_LIST_DIR})
set(HDF5_VERSION 1.14.0)
set(HDF5_ENABLE_PARALLEL OFF)
foreach(name hdf5-shared hdf5-static hdf5_hl-shared hdf5_hl-static)
  add_library(${name} UNKNOWN IMPORTED)
  set_target_properties(${name} PROPERTIES IMPORTED_LOCATION /${name})
endforeach()
END
try() { echo "$*"; rm -rf b; "$CMAKE" -S . -B b -G Ninja -DHDF5_ROOT="$PWD/$1" -DHDF5_USE_STATIC_LIBRARIES=$2 2>&1 | grep '^@'; }
try wrapped OFF
try wrapped ON
try packaged ON
try plain ON
rm plain/lib/libhdf5.*
try plain OFF
