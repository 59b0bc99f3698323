# check_cxx_accepts_flag(<flags> <variable>) caches whether a C++ program builds with the flags.

function(check_cxx_accepts_flag flags variable)
  if(NOT DEFINED ${variable})
    try_compile(${variable} SOURCE_FROM_CONTENT flags.cxx "int main() { return 0; }\n"
      CMAKE_FLAGS "-DCOMPILE_DEFINITIONS:STRING=${flags}")
    message(STATUS "The C++ compiler accepts ${flags}: ${${variable}}")
  endif()
endfunction()
