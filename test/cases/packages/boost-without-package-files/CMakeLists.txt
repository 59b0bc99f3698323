cmake_minimum_required(VERSION 3.25)
project(p CXX)
include(made-up-installations.cmake)

find_package(Boost 1.60 COMPONENTS filesystem OPTIONAL_COMPONENTS regex)
show(Boost_FOUND Boost_VERSION Boost_INCLUDE_DIRS Boost_LIBRARIES Boost_SYSTEM_FOUND Boost_LIBRARY_DIR_RELEASE
  Boost::filesystem/TYPE Boost::filesystem/INTERFACE_LINK_LIBRARIES Boost::filesystem/IMPORTED_LOCATION_DEBUG)
