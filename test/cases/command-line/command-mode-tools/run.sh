# The -E commands that are used less often, and archives in each format.
# needs: bzip2 xz-utils zstd
e() { "$CMAKE" -E "$@" 2>/dev/null; echo "[$1] exit $?"; }
mkdir -p in/sub copy; printf 'a\r\nb\n' >in/dos; printf 'a\nb\n' >in/sub/unix; ln -s dos in/link; chmod 755 in/dos
long=in/$(printf 'n%.0s' {1..120}); echo long >"$long"; echo accent >in/é
printf '\377\200\001' >bytes; echo '{@array@} @length@' >template
e bin2c --signed --trailing-comma bytes
e bin2c --decimal --template-file template bytes
e compare_files --ignore-eol in/dos in/sub/unix
e compare_files --unknown in/dos in/dos
e copy -t copy in/dos in/link
touch -d 2001-01-01 in/sub/unix; echo newer >copy/unix
e copy_directory_if_newer in/sub copy; cat copy/unix
e create_hardlink bytes hard
e remove -f hard absent
e cmake_symlink_library copy/l.so.1.2 copy/l.so.1 copy/l.so; readlink copy/l.so copy/l.so.1
e cmake_echo_color --switch= --red one two
A=1 e env A=2 --modify A=reset: --modify A=cmake_list_append:3 -- printenv A
e sleep soon
for flags in cf czf cjf cJf "cf --zstd" "cf --format=zip"; do
  set -- $flags; rm -rf out archive; mkdir out
  "$CMAKE" -E tar "$1" archive $2 --mtime=2001-02-03UTC in && (cd out && "$CMAKE" -E tar xf ../archive)
  diff -r --no-dereference in out/in && echo "$flags: $(stat -c %a out/in/dos) $(date -r out/in/dos +%Y)"
done
"$CMAKE" -P archives.cmake 2>&1; find picked -type f
e tar tf archive absent
e tar xf bytes
