cmake_minimum_required(VERSION 3.25)
project(inner C)
add_executable(good ../talk.c)
target_compile_definitions(good PRIVATE CODE=${CODE})
