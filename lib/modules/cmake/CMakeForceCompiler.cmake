# cmake_force_<lang>_compiler(<compiler> <id>) lets a toolchain file name a compiler that is then not tested.

macro(_force_compiler language compiler id)
  message(DEPRECATION "Set CMAKE_${language}_COMPILER instead, with CMAKE_TRY_COMPILE_TARGET_TYPE if it cannot link.")
  set(CMAKE_${language}_COMPILER "${compiler}")
  set(CMAKE_${language}_COMPILER_ID "${id}")
  set(CMAKE_${language}_COMPILER_ID_RUN TRUE)
  set(CMAKE_${language}_COMPILER_FORCED TRUE)
endmacro()

macro(cmake_force_c_compiler compiler id)
  _force_compiler(C "${compiler}" "${id}")
endmacro()

macro(cmake_force_cxx_compiler compiler id)
  _force_compiler(CXX "${compiler}" "${id}")
endmacro()

macro(cmake_force_fortran_compiler compiler id)
  _force_compiler(Fortran "${compiler}" "${id}")
endmacro()
