cmake_minimum_required(VERSION 3.20)
project(example VERSION 1.0 LANGUAGES C CXX)

include(CheckIncludeFile)
include(CheckSymbolExists)
include(CheckCCompilerFlag)
include(GNUInstallDirs)

option(EXAMPLE_LOUD "Greet in capitals" OFF)
find_package(Threads REQUIRED)
check_include_file(unistd.h HAVE_UNISTD_H)
check_symbol_exists(getlogin unistd.h HAVE_GETLOGIN)
check_c_compiler_flag(-Wall HAVE_WALL)
if(HAVE_WALL)
  add_compile_options(-Wall)
endif()

add_subdirectory(greeting)

add_executable(hello main.cpp)
target_compile_features(hello PRIVATE cxx_std_17)
target_link_libraries(hello PRIVATE greeting Threads::Threads)

enable_testing()
add_test(NAME greets COMMAND hello)
install(TARGETS hello)
