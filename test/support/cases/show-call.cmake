# Runs one call and prints what it left in `o`.
function(show call)
  cmake_language(EVAL CODE "${call}")
  if(NOT DEFINED o)
    set(o "(unset)")
  endif()
  message("${call} -> <${o}>")
endfunction()
