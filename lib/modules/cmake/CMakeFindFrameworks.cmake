# cmake_find_frameworks(<name>) lists Apple frameworks in <name>_FRAMEWORKS. tsmake's platforms have none.

macro(cmake_find_frameworks name)
  unset(${name}_FRAMEWORKS)
endmacro()
