# A component that has become part of another has no library of its own, and is still found.
cat >wx-config <<END
#!/bin/sh
case "\$*" in
*--libs*bogus*) echo -L$PWD -lwx_core-9.9 -lwx_bogus-9.9;;
*--libs*) echo -L$PWD -lwx_core-9.9;;
*--cxxflags*) echo -I$PWD -DWX;;
esac
END
chmod +x wx-config
touch libwx_core-9.9.so
mkdir wx
printf '#define wx%s 9\n' MAJOR_VERSION MINOR_VERSION RELEASE_NUMBER SUBRELEASE_NUMBER >wx/version.h
"$CMAKE" -S . -B b -G Ninja 2>&1 | grep '^@'
