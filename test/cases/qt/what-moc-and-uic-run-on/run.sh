# Which files AUTOMOC and AUTOUIC run the tools on, with which options, and where the outputs go. The tools are stand-ins.
cat >tool <<'E'
#!/bin/sh
words=
while [ "$1" != -o ]; do case $1 in -I/usr*|--output-dep-file) ;; *) words="$words $1" ;; esac; shift; done
echo "$words $3" >"$2"
echo "$2: $3" >"$2.d"
E
chmod +x tool
cat >CMakeLists.txt <<'E'
cmake_minimum_required(VERSION 3.28)
project(Scan CXX)
set(Qt6Core_VERSION_MAJOR 6)
set(Qt6Core_VERSION_MINOR 4)
foreach(tool moc uic)
  add_executable(Qt6::${tool} IMPORTED)
  set_property(TARGET Qt6::${tool} PROPERTY IMPORTED_LOCATION ${CMAKE_SOURCE_DIR}/tool)
endforeach()
set(CMAKE_AUTOMOC ON)
set(CMAKE_AUTOUIC ON)
set(CMAKE_AUTOMOC_COMPILER_PREDEFINES OFF)
E

# library NAME CODE [FILE CONTENT]...: a folder whose library has all its .cpp files.
names=
library() {
  local name=$1 code=$2; shift 2
  names="$names $name"
  echo "add_subdirectory($name)" >>CMakeLists.txt
  while (($#)); do mkdir -p "$(dirname "$name/$1")"; printf "$2" >"$name/$1"; shift 2; done
  printf 'file(GLOB_RECURSE all *.cpp)\nset(T %s)\nadd_library(${T} ${all})\n%s\n' "$name" "$code" >"$name/CMakeLists.txt"
}
Q='\nQ_OBJECT\n'
i() { printf '#include "%s"\\n' "$@"; }

library macros 'file(GLOB headers *.h)
target_sources(${T} PRIVATE ${headers})
add_library(giver INTERFACE)
set_property(TARGET giver PROPERTY INTERFACE_AUTOMOC_MACRO_NAMES GIVEN)
target_link_libraries(${T} giver)
set_property(TARGET ${T} APPEND PROPERTY AUTOMOC_MACRO_NAMES OWN)' \
  a.cpp '\n' first.h 'Q_OBJECT\n' brace.h '\n { Q_OBJECT }' same_line.h '\nclass A { Q_OBJECT };' longer.h '\nQ_OBJECTS\n' \
  comment.h '/*\nQ_OBJECT\n*/' crlf.h '\r\n\tQ_GADGET\r\n' own.h '\nOWN(x)' given.h '\nGIVEN(x)'
library companions '' a.cpp '\n' a.h "$Q" a.hpp "$Q" a_p.hxx "$Q" b.x.cpp '\n' b.x.h "$Q" s/a.cpp '\n' s/a.h "$Q" unlisted.h "$Q"
library included 'target_include_directories(${T} PRIVATE i)' \
  a.cpp "$Q$(i moc_x.cpp s/moc_y.cpp moc_z.cpp t/moc_w.cpp own/a.moc)" b.cpp "$(i b.moc moc_z.cpp)" \
  i/x.hpp "$Q" s/y.h "$Q" z.h '\n' i/t/w.h "$Q" b.h "$Q$(i moc_b.cpp)"
library skipped 'set_property(SOURCE a.cpp c.h x.h PROPERTY SKIP_AUTOMOC ON)
set_property(SOURCE b.cpp PROPERTY SKIP_AUTOGEN ON)
set_property(SOURCE g.ui d.cpp PROPERTY SKIP_AUTOUIC ON)
target_sources(${T} PRIVATE e.c f.inl g.H)' \
  a.cpp "$Q" a.h "$Q$(i ui_f.h)" f.ui '\n' b.cpp "$Q" b.h "$Q" c.cpp "$(i moc_x.cpp ui_g.h)" c.h "$Q" x.h "$Q" g.ui '\n' \
  d.cpp "$(i ui_none.h)" e.c '\n' e.h "$Q" f.inl "$Q" g.H "$Q"
library options 'set_target_properties(${T} PROPERTIES AUTOMOC_PATH_PREFIX ON AUTOMOC_MOC_OPTIONS "-nw;-DOPTION")
target_compile_definitions(${T} PRIVATE Z=1 "A=\"a b\"" $<$<COMPILE_LANGUAGE:CXX>:CXX_ONLY>)
target_compile_options(${T} PRIVATE -DNOT_FOR_MOC)
target_include_directories(${T} PRIVATE i i/s)' i/s/a.cpp '\n' i/s/a.h "$Q" i/b.cpp '\n' i/b.h "$Q" c.cpp '\n' c.h "$Q"
library chosen 'set_property(TARGET ${T} PROPERTY AUTOMOC_INCLUDE_DIRECTORIES $<1:/only/this>)
target_include_directories(${T} PRIVATE i)' a.cpp '\n' a.h "$Q"
library forms 'set_property(TARGET ${T} PROPERTY AUTOUIC_SEARCH_PATHS p)
set_property(SOURCE k.ui PROPERTY AUTOUIC_OPTIONS --postfix X)
add_library(translating INTERFACE)
set_property(TARGET translating PROPERTY INTERFACE_AUTOUIC_OPTIONS -tr $<TARGET_PROPERTY:NAME>_tr)
target_link_libraries(${T} translating)' \
  a.cpp "$(i s/ui_f.h s/ui_g.h s/ui_h.h)" f.ui '\n' s/f.ui '\n' p/g.ui '\n' p/s/g.ui '\n' p/s/h.ui '\n' a.h "$(i ui_k.h)" k.ui '\n'
library relaxed 'set(CMAKE_AUTOMOC_RELAXED_MODE ON)' \
  a.cpp "$(i a.moc x.moc)" a.h "$Q" x.h "$Q" b.cpp "$Q$(i moc_b.cpp)" b.h '\n' c.cpp "$Q$(i c.moc moc_c.cpp)" c.h "$Q"
library old 'cmake_policy(SET CMP0071 OLD)
cmake_policy(SET CMP0100 OLD)
add_custom_command(OUTPUT made.h COMMAND false)
target_sources(${T} PRIVATE made.h)' a.cpp '\n' a.hh "$Q"
library generated 'add_custom_command(OUTPUT made.h made.cpp COMMAND cp ${CMAKE_CURRENT_SOURCE_DIR}/a.hh made.h COMMAND touch made.cpp)
target_sources(${T} PRIVATE made.cpp)' a.cpp '\n' a.hh "$Q"

"$CMAKE" -G Ninja -B b >&2 || exit
"$CMAKE" --build b --target $(printf '%s_autogen ' $names) >&2 || exit
for name in $names; do
  echo "$name"
  (cd "b/$name/${name}_autogen" && grep -r . --include='moc_*.cpp' --include='*.moc' --include='ui_*.h' .; grep '#include' mocs_compilation.cpp) |
    sed "s,$PWD/$name/,,g; s,$PWD/,,g; s/^/  /" | LC_ALL=C sort
done
