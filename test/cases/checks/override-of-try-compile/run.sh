# The check commands call a project's own try_compile() and try_run(), which may add to a check or answer it.
cat > CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.25)
project(p C)
macro(try_compile result)
  if("${result}" STREQUAL ANSWERED)
    set(${result} TRUE CACHE INTERNAL "")
  else()
    _try_compile(${result} ${ARGN} COMPILE_DEFINITIONS -DADDED=short)
  endif()
endmacro()
function(try_run code built)
  set(${code} 0 CACHE INTERNAL "")
  set(${built} TRUE CACHE INTERNAL "")
endfunction()
foreach(module SymbolExists CSourceCompiles CSourceRuns TypeSize FunctionExists)
  include(Check${module})
endforeach()
check_symbol_exists(ADDED stddef.h SYMBOL)
check_symbol_exists(absent stddef.h ABSENT)
check_function_exists(absent ANSWERED)
check_c_source_compiles("int main(void) { ADDED a[2] = {0, 1}; return a[0]; }" SOURCE)
check_type_size(ADDED SIZE BUILTIN_TYPES_ONLY)
check_c_source_runs("not a program" RUNS)
file(WRITE ${CMAKE_BINARY_DIR}/answer "[${SYMBOL}] [${ABSENT}] [${ANSWERED}] [${SOURCE}] [${SIZE}] [${RUNS}]\n")
END
"$CMAKE" -S . -B build -G Ninja | grep -E 'Looking|Performing|size of'
cat build/answer
