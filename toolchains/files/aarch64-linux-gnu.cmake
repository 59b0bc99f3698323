# Linux on 64-bit Arm, with Debian's g++-aarch64-linux-gnu. Programs and tests run under qemu-user if it is installed.
# Give -DCMAKE_SYSROOT=<folder> to build against a copy of the target's file system.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)

if(CMAKE_SYSROOT)
  set(_target_root "${CMAKE_SYSROOT}")
else()
  set(_target_root /usr/aarch64-linux-gnu)
endif()
find_program(QEMU_AARCH64 NAMES qemu-aarch64 qemu-aarch64-static NO_CMAKE_FIND_ROOT_PATH)
mark_as_advanced(QEMU_AARCH64)
if(QEMU_AARCH64 AND NOT DEFINED CMAKE_CROSSCOMPILING_EMULATOR)
  set(CMAKE_CROSSCOMPILING_EMULATOR "${QEMU_AARCH64}" -L "${_target_root}")
endif()

include("${CMAKE_CURRENT_LIST_DIR}/common/search-in-target.cmake")
