# Checks see what the toolchain file sets and nothing of the project's; try_run() needs an answer or an emulator.
# needs: clang
configure() {
  CFLAGS=-g LDFLAGS=-s "$CMAKE" -S . -B b -G Ninja --toolchain toolchain.cmake -DCMAKE_PROJECT_INCLUDE=inject.cmake "$@" >out.txt
  echo "exit $?"; sed -n 's/^.*@@ //p' out.txt
}
configure
test -f b/TryRunResults.cmake && echo "there is a form to fill in"
configure -Dcode=7 | grep 'exit\|code\|FLAGS'
configure -Ucode -DCMAKE_CROSSCOMPILING_EMULATOR=env | grep 'exit\|code'
