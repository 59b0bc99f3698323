set(ASM_DIALECT _OWN)
set(CMAKE_ASM_OWN_COMPILER_LIST as)
include(CMakeDetermineASMCompiler)
set(ASM_DIALECT)
