# .pc files, through the pkg-config program and through cmake_pkg_config().
# needs: pkg-config
mkdir -p kit/lib/pkgconfig kit/include; touch kit/lib/libalpha.a; echo 'int main(void) { return 0; }' >main.c
cat >kit/lib/pkgconfig/alpha.pc <<END
prefix=$PWD/kit # a comment
Name: Alpha
Description: The first
Version: 1.10~rc1
Requires: beta >= 2, gamma
Cflags: -I\${prefix}/include -DALPHA
Libs: -L\${prefix}/lib -lalpha \\
  -pthread
Libs.private: -lm
END
printf 'Name: b\nDescription: b\nVersion: 2.1\nLibs: -lbeta\n' >kit/lib/pkgconfig/beta.pc
printf 'Name: g\nDescription: g\nVersion: 1\nCflags: -DGAMMA\n' >kit/lib/pkgconfig/gamma.pc
printf 'a=1\na=2\nName: s\nDescription: s\nVersion: 1\n' >kit/lib/pkgconfig/sloppy.pc
"$CMAKE" -S . -B b -G Ninja 2>&1 | sed -n 's/^-- @@ //p'
ninja -C b -t commands app | tr ' ' '\n' | grep '^-[DlL]\|kit/include\|pthread'
