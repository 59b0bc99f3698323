# The standard folders follow the special prefixes, also when the prefix of a build folder changes.
for policies in 3.20 4.1; do
  for prefix in /usr/local / /usr /opt/x; do
    "$CMAKE" -S . -B b$policies -G Ninja -DPOLICIES=$policies -DCMAKE_INSTALL_PREFIX=$prefix 2>&1 | grep '^@'
  done
done
"$CMAKE" -S . -B b -G Ninja -DPOLICIES=4.1 -DCMAKE_INSTALL_BINDIR=tools -DCMAKE_INSTALL_DATAROOTDIR=/d 2>&1 | grep '^@'
