cmake_minimum_required(VERSION 3.30)
project(User C)
find_package(Name REQUIRED)
add_executable(user user.c)
target_link_libraries(user Name::name)

include(FetchContent)
FetchContent_Declare(fetched URL ${CMAKE_SOURCE_DIR}/fetched)
FetchContent_MakeAvailable(fetched)

include(ExternalProject)
ExternalProject_Add(external URL ${CMAKE_SOURCE_DIR}/external.tar EXCLUDE_FROM_ALL ON
  PATCH_COMMAND sh -c "echo patched >> patches.txt" CMAKE_CACHE_ARGS -DTOLD:STRING=$<CONFIG> INSTALL_COMMAND "")
