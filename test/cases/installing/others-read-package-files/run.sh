# ROS's ament reads the names of targets out of an export's text, and package managers adjust how files find their prefix.
cat >CMakeLists.txt <<'EOF'
cmake_minimum_required(VERSION 3.20)
project(wheel NONE)
add_library(hub INTERFACE)
add_library(rim INTERFACE)
install(TARGETS hub rim EXPORT parts)
install(EXPORT parts NAMESPACE wheel:: DESTINATION lib/cmake/wheel)
include(CMakePackageConfigHelpers)
configure_package_config_file(in.cmake wheelConfig.cmake INSTALL_DESTINATION lib/cmake/wheel)
EOF
echo @PACKAGE_INIT@ >in.cmake
{ "$CMAKE" -S . -B build -G Ninja -DCMAKE_INSTALL_PREFIX="$PWD/out" && "$CMAKE" --install build; } >&2
grep -hE '^(foreach\(_cmake_expected|get_filename_component)' out/lib/cmake/wheel/parts.cmake build/wheelConfig.cmake
