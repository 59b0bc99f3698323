# Bare-metal Arm, with Debian's gcc-arm-none-eabi. Choose the core with flags: -DCMAKE_C_FLAGS=-mcpu=cortex-m4.
set(CMAKE_SYSTEM_NAME Generic-ELF)
set(CMAKE_SYSTEM_PROCESSOR arm)
set(CMAKE_C_COMPILER arm-none-eabi-gcc)
set(CMAKE_CXX_COMPILER arm-none-eabi-g++)

# No program links without the project's start-up code and linker script.
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)

set(_target_root /usr/lib/arm-none-eabi)
include("${CMAKE_CURRENT_LIST_DIR}/common/search-in-target.cmake")
