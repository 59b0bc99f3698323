# Find modules under a root that holds only empty libraries, headers with versions, and scripts for programs.
header() { mkdir -p "$(dirname "root/usr/include/$1")"; printf '%b\n' "$2" >"root/usr/include/$1"; }
program() { printf '#!/bin/sh\n%s\n' "$2" >"root/usr/bin/$1"; chmod +x "root/usr/bin/$1"; }
mkdir -p root/usr/lib root/usr/bin
for name in gif archive asound cups sqlite3 pq odbc input gnutls xerces-c xslt exslt gsl gslcblas lttng-ust openal physfs \
  SDL SDLmain SDL_ttf GLEW glut vulkan icuuc lua5.3 m gtest gtest_main boost_regex tiff IL ILU aspell tcl tk tclstub tkstub ttkstub iconv \
  BulletDynamics BulletCollision LinearMath BulletSoftBody jawt jvm python3.9; do
  touch root/usr/lib/lib$name.so; done
for name in archive.h alsa/asoundlib.h libpq-fe.h sql.h libinput.h xercesc/util/PlatformUtils.hpp libxslt/xslt.h tiff.h \
  libexslt/exslt.h gsl/gsl_sf.h lttng/tracepoint.h AL/al.h physfs.h SDL/SDL.h SDL/SDL_ttf.h GL/glut.h vulkan/vulkan.h \
  unicode/utypes.h gtest/gtest.h boost/config.hpp IL/il.h aspell.h tcl.h tk.h bullet/btBulletCollisionCommon.h jni.h \
  linux/jni_md.h jawt.h python3.9/Python.h boost/regex.hpp; do header $name; done
header gif_lib.h '#define GIFLIB_MAJOR 5\n#define GIFLIB_MINOR 1\n#define GIFLIB_RELEASE 9'
header alsa/version.h '#define SND_LIB_VERSION_STR "1.1.8"'
header cups/cups.h '#define CUPS_VERSION_MAJOR 2\n#define CUPS_VERSION_MINOR 3\n#define CUPS_VERSION_PATCH 1'
header sqlite3.h '#define SQLITE_VERSION "3.7.2"'
header gnutls/gnutls.h '#define GNUTLS_VERSION "3.6.7"'
header gsl/gsl_version.h '#define GSL_VERSION "2.5"'
header iconv.h '#define _LIBICONV_VERSION 0x0110'
header xercesc/util/XercesVersion.hpp '#define XERCES_VERSION_MAJOR 3\n#define XERCES_VERSION_MINOR 2\n#define XERCES_VERSION_REVISION 1'
header GL/glew.h 'VERSION_MAJOR 2\nVERSION_MINOR 1\nVERSION_MICRO 0'
header unicode/uvernum.h '#define U_ICU_VERSION "63.1"'
header boost/version.hpp '#define BOOST_VERSION 106700\n#define BOOST_LIB_VERSION "1_67"'
header lua5.3/lua.h '#define LUA_VERSION_MAJOR "5"\n#define LUA_VERSION_MINOR "3"\n#define LUA_VERSION_RELEASE "6"'
header vulkan/vulkan_core.h '#define VK_HEADER_VERSION 162\n#define VK_HEADER_VERSION_COMPLETE VK_MAKE_VERSION(1, 2, VK_HEADER_VERSION)'
for name in java jar javac javadoc javah; do program $name 'echo "openjdk version \"1.8.0_292\"" >&2'; done
program svn 'case $1 in info) printf "URL: a/b\nRevision: 7\n";; *) echo "svn, version 1.14.2 (r1)";; esac'
program hg 'case $* in *id*) echo "abc12+ 4+";; *) echo "Mercurial Distributed SCM (version 6.3.2)";; esac'
program tclsh 'echo 8.6'
program latex
program aspell 'echo "@(#) International Ispell Version 3.1.20 (but really Aspell 0.60.8)"'
"$CMAKE" -S . -B b -G Ninja -Wno-author 2>&1 | sed -n 's/^-- @@ //p' | sed "s,$PWD/root/usr/,,g"
