# pkgconfig(), the forerunner of pkg_check_modules().

find_program(PKGCONFIG_EXECUTABLE NAMES pkg-config)
mark_as_advanced(PKGCONFIG_EXECUTABLE)

function(pkgconfig package)
  set(questions --variable=includedir --variable=libdir --libs --cflags)
  foreach(result question IN ZIP_LISTS ARGN questions)
    set(answer "")
    if(PKGCONFIG_EXECUTABLE)
      execute_process(COMMAND "${PKGCONFIG_EXECUTABLE}" ${package} ${question}
        OUTPUT_VARIABLE answer OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    endif()
    set(${result} "${answer}" PARENT_SCOPE)
  endforeach()
endfunction()
