cmake_minimum_required(VERSION 3.20)
project(p C CXX)
message(STATUS "@ ${CMAKE_C_COMPILER_ID} ${CMAKE_CXX_COMPILER_ID}")
