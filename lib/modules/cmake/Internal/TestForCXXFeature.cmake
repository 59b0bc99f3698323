# What the TestFor* modules share.

include(CheckSourceCompiles)

# Caches whether the C++ source compiles in `present`, and the opposite in `absent`.
function(_test_for_cxx_feature present absent source)
  check_source_compiles(CXX "${source}" ${present})
  set(missing 1)
  if(${present})
    set(missing 0)
  endif()
  set(${absent} ${missing} CACHE INTERNAL "The opposite of ${present}")
endfunction()
