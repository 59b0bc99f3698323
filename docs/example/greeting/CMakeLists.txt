string(TOUPPER "${PROJECT_NAME}" loud_name)
configure_file(config.h.in config.h)

add_library(greeting greeting.c)
target_include_directories(greeting PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}" PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
target_compile_definitions(greeting PRIVATE "NAME=\"$<IF:$<BOOL:${EXAMPLE_LOUD}>,${loud_name},${PROJECT_NAME}>\"")
