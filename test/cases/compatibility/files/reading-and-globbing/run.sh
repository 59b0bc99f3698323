# file(READ), file(STRINGS), file(GLOB) and the path conversions at their edges.
printf 'a;b\r\nc\rd\r\n\n\te\x01gh\x0cij\xc3\xa9z\nlast' >text
printf '\xff\xfea\0b\0\n\0c\0' >utf16; printf '\0\0\xfe\xff\0\0\0a\0\0\0\n\0\0\0b' >utf32
printf ':0400000061620A63CC\n:00000001FF\n' >intel.hex
mkdir -p CMakeFiles d/e d/.h; touch d/a.c d/e/b.c d/.h/c.c d/é.c; ln -s e d/l; ln -s absent d/broken
touch -d '2001-02-03 04:05:06 UTC' text
HOME=/home/me "$CMAKE" -P show.cmake 2>&1
