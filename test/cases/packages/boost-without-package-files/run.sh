# FindBoost with tagged file names in a versioned layout: components bring what they need, and a change of settings counts.
mkdir -p p/include/boost-1_65/boost/{filesystem,system} p/lib
touch p/include/boost-1_65/boost/{config.hpp,filesystem/path.hpp,system/config.hpp,system/error_code.hpp}
printf '#define BOOST_VERSION 106500\n#define BOOST_LIB_VERSION "1_65"\n' >p/include/boost-1_65/boost/version.hpp
touch p/lib/libboost_{filesystem,system}-tool-mt{,-d}-1_65.{so,a}
for static in OFF ON; do
  "$CMAKE" -S . -B b -G Ninja -DBOOST_ROOT="$PWD/p" -DBoost_COMPILER=-tool -DBoost_ARCHITECTURE= -DCMAKE_BUILD_TYPE=Debug \
    -DBoost_USE_STATIC_LIBS=$static 2>&1 | grep '^@'
done
