# needs: clang
CC=clang "$CMAKE" -S . -B b -G Ninja | grep '^-- >'
