# Package files: layouts, versions, roots, the registry, redirection, dependencies, GLOBAL and a provider.
package() { # folder, name, version, body
  mkdir -p "$1"; echo "$4" >"$1/$2Config.cmake"
  echo "set(PACKAGE_VERSION $3)
if(PACKAGE_FIND_VERSION VERSION_LESS_EQUAL $3 AND NOT PACKAGE_FIND_VERSION_MAX VERSION_EQUAL 1.9)
  set(PACKAGE_VERSION_COMPATIBLE 1)
endif()
if(PACKAGE_FIND_VERSION VERSION_EQUAL $3)
  set(PACKAGE_VERSION_EXACT 1)
endif()" >"$1/$2ConfigVersion.cmake"
}
package prefix/lib/cmake/many-1.2 Many 1.2
package prefix/lib/cmake/many-1.10 Many 1.10
package prefix/share/MANY/cmake Many 2.0.1
package rooted Rooted 1
package registered Listed 1
package prefix/Top/lib/top Top 1 'include(CMakeFindDependencyMacro)
find_dependency(Many 2)
find_dependency(Many 2)
add_library(Top::top INTERFACE IMPORTED)
message(STATUS "@@ ${Top_FIND_COMPONENTS} ${Top_FIND_REQUIRED_a}${Top_FIND_REQUIRED_b} ${Top_FIND_VERSION_MAX_COUNT}")'
package prefix/cmake Needy 1 'include(CMakeFindDependencyMacro)
find_dependency(Absent)
message(STATUS "@@ not reached")'
mkdir -p home/.cmake/packages/Listed sub; echo "$PWD/registered" >home/.cmake/packages/Listed/entry
echo 'find_package(Top 1...<3.0 GLOBAL COMPONENTS a OPTIONAL_COMPONENTS b)' >sub/CMakeLists.txt
cat >FindWrapped.cmake <<'END'
find_package(Wrapped QUIET NAMES Many)
include(FindPackageHandleStandardArgs)
find_package_check_version(1.5 suits RESULT_MESSAGE_VARIABLE why)
message(STATUS "@@ ${suits} ${why}")
find_package_handle_standard_args(Wrapped CONFIG_MODE)
find_package_handle_standard_args(Listy NAME_MISMATCHED REQUIRED_VARS "why;absent")
include(SelectLibraryConfigurations)
set(W_LIBRARY_RELEASE r)
set(W_LIBRARY_DEBUG d)
select_library_configurations(W)
message(STATUS "@@ ${W_LIBRARIES}")
END
cat >provider.cmake <<'END'
macro(provide method name)
  if("${name}" STREQUAL Provided)
    set(Provided_FOUND yes)
  endif()
endmacro()
cmake_language(SET_DEPENDENCY_PROVIDER provide SUPPORTED_METHODS FIND_PACKAGE)
END
HOME=$PWD/home Rooted_ROOT=$PWD/rooted "$CMAKE" -S . -B b -G Ninja -DCMAKE_BUILD_TYPE=Debug \
  -DCMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake 2>&1 | sed -n 's/^-- @@ //p; /^-- \(Found\|Could\)/p'
for call in 'A 2...1' 'A 1...2 EXACT' 'A MODULE CONFIG' 'A CONFIGS a.txt' 'A COMPONENTS c OPTIONAL_COMPONENTS c' 'A 1.' \
  'A REQUIRED' 'A MODULE REQUIRED' 'A UNWIND_INCLUDE'; do
  echo "find_package($call)" >bad.cmake; "$CMAKE" -P bad.cmake >&2 || echo "refused: $call"
done
