cmake_minimum_required(VERSION 3.24)
project(p NONE)
add_custom_target(plain ALL COMMAND echo @ out/${CMAKE_CFG_INTDIR} ${CMAKE_CFG_INTDIR}/in -DC=${CMAKE_CFG_INTDIR} "a ${CMAKE_CFG_INTDIR}"
  COMMAND ${CMAKE_COMMAND} -E echo @ out/${CMAKE_CFG_INTDIR})
add_custom_target(verbatim ALL COMMAND echo @ out/${CMAKE_CFG_INTDIR} COMMAND ${CMAKE_COMMAND} -E echo @ ${CMAKE_CFG_INTDIR} VERBATIM)
add_dependencies(verbatim plain)
