cmake_minimum_required(VERSION 3.30)
project(Cross C)
add_compile_definitions("CONFIG=\"$<CONFIG>\"")
foreach(name tool one two three)
  add_executable(${name} tool.c)
endforeach()

add_custom_command(OUTPUT own-$<CONFIG>.txt VERBATIM
  COMMAND tool own-$<CONFIG>.txt $<CONFIG> "$<OUTPUT_CONFIG:$<CONFIG>>/$<COMMAND_CONFIG:$<CONFIG>>"
  DEPENDS one $<TARGET_FILE:two> $<COMMAND_CONFIG:$<TARGET_FILE:three>>)
add_custom_command(OUTPUT own-Release.txt APPEND COMMAND tool appended.txt $<CONFIG>)
add_custom_target(own DEPENDS own-$<CONFIG>.txt)

add_custom_command(OUTPUT common.txt VERBATIM COMMAND $<TARGET_FILE:tool> common.txt $<CONFIG> $<OUTPUT_CONFIG:$<CONFIG>>)
add_custom_target(common DEPENDS common.txt)

add_custom_command(OUTPUT $<$<CONFIG:Debug>:debug.txt> VERBATIM COMMAND tool debug.txt $<CONFIG>)
add_custom_target(sometimes DEPENDS $<$<CONFIG:Debug>:debug.txt>)

add_custom_target(each COMMAND tool each.txt $<CONFIG>)
add_custom_target(once COMMAND tool once.txt $<CONFIG> BYPRODUCTS once.txt)

add_executable(events tool.c)
add_custom_command(TARGET events POST_BUILD COMMAND tool none.txt $<CONFIG>)
add_custom_command(TARGET events POST_BUILD COMMAND tool by-$<CONFIG>.txt $<CONFIG> BYPRODUCTS by-$<CONFIG>.txt)
add_custom_command(TARGET events POST_BUILD COMMAND tool by.txt $<CONFIG> BYPRODUCTS by.txt)

add_custom_command(OUTPUT ${CMAKE_CFG_INTDIR}/folder.txt VERBATIM COMMAND tool ${CMAKE_CFG_INTDIR}/folder.txt ${CMAKE_CFG_INTDIR})
add_custom_target(folder DEPENDS ${CMAKE_CFG_INTDIR}/folder.txt)
