# cmake_find_frameworks(<name>) lists Apple frameworks in <name>_FRAMEWORKS. tsmake's platforms have none.

cmake_policy(GET CMP0173 _cmake_find_frameworks_policy)
if(_cmake_find_frameworks_policy STREQUAL "NEW")
  message(FATAL_ERROR "Under policy CMP0173 there is no CMakeFindFrameworks. Use find_library().")
endif()
unset(_cmake_find_frameworks_policy)

macro(cmake_find_frameworks name)
  unset(${name}_FRAMEWORKS)
endmacro()
