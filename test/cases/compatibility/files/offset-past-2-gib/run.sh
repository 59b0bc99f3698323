# file(READ) goes straight to an offset, however large.
truncate -s 3000000000 sparse
printf 'last\n' >> sparse
echo 'file(READ sparse text OFFSET 3000000000 LIMIT 4 HEX)
message(STATUS ${text})' > read.cmake
"$CMAKE" -P read.cmake
rm sparse
