cmake_minimum_required(VERSION 3.16)
project(p C CXX)
include(WriteCompilerDetectionHeader)
write_compiler_detection_header(FILE features.h PREFIX MY COMPILERS GNU FEATURES c_restrict cxx_nullptr)
