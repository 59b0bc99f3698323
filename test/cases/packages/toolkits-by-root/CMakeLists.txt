cmake_minimum_required(VERSION 3.25)
project(p C)
include(made-up-installations.cmake)

find_package(CUDAToolkit 12 REQUIRED)
show(CUDAToolkit_VERSION CUDAToolkit_LIBRARY_DIR CUDA::cublas/INTERFACE_LINK_LIBRARIES)
add_executable(app main.c)
target_link_libraries(app CUDA::cuda_driver CUDA::cudart)

find_package(Matlab REQUIRED)
matlab_get_release_name_from_version(9.14 release)
matlab_get_version_from_release_name(R2024b version)
show(Matlab_VERSION Matlab_LIBRARIES release version)
matlab_add_mex(NAME extension OUTPUT_NAME answer SRC mex.c)
