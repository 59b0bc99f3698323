set(ASM_DIALECT _OWN)
include(CMakeTestASMCompiler)
set(ASM_DIALECT)
