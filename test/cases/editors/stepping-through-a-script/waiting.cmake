message(STATUS "@@ started")
while(NOT EXISTS "${CMAKE_CURRENT_LIST_DIR}/enough")
  set(waiting yes)
endwhile()
