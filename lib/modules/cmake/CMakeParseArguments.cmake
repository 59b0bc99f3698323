# cmake_parse_arguments() is a built-in command, so there is nothing to define.
