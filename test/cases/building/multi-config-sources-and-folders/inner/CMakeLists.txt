cmake_minimum_required(VERSION 3.30)
project(inner C)
add_library(inner ../always.c)
