# With Make, each target has flags.make and link.txt, and the helper goals that scripts use exist.
mkdir sub
printf 'cmake_minimum_required(VERSION 3.20)\nproject(p C)\nadd_subdirectory(sub)\n' >CMakeLists.txt
cat >sub/CMakeLists.txt <<'EOF'
add_library(part main.c)
add_executable(app main.c)
target_link_libraries(app part)
target_compile_definitions(app PRIVATE LEVEL=1)
target_compile_options(app PRIVATE -Wall)
target_include_directories(app PRIVATE ${CMAKE_SOURCE_DIR})
EOF
echo 'int main(void) { return 0; }' >sub/main.c
"$CMAKE" -S . -B build -G "Unix Makefiles" -DCMAKE_LINK_DEPENDS_USE_LINKER=OFF >&2
cd build
grep '^C_' sub/CMakeFiles/app.dir/flags.make
cat sub/CMakeFiles/{part,app}.dir/link.txt | tr -s ' ' | sed 's/ $//'
for goal in default_target clean/fast preinstall/fast; do make $goal >&2; echo "$goal: exit $?"; done
