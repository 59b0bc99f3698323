# fixup_bundle() follows libraries of libraries, keeps their links, and heeds a project's overrides.
mkdir -p far near stage/bin
echo 'int deep(void) { return 7; }' | cc -shared -fPIC -xc - -o far/libdeep.so.1.2 -Wl,-soname,libdeep.so.1
ln -s libdeep.so.1.2 far/libdeep.so.1
echo 'int deep(void); int own(void) { return deep(); }' | cc -shared -fPIC -xc - -xnone -o near/libown.so far/libdeep.so.1 -Wl,-rpath,"$PWD/far"
echo 'int own(void); int main(void) { return own(); }' | cc -xc - -xnone -o stage/bin/app -Lnear -lown -Wl,-rpath,'$ORIGIN'
cat >bundle.cmake <<'END'
include(BundleUtilities)
set(app ${CMAKE_CURRENT_SOURCE_DIR}/stage/bin/app)
get_prerequisites(${app} needed 1 1 "" "${folders}")
is_file_executable(${app} program)
is_file_executable(${CMAKE_CURRENT_SOURCE_DIR}/near/libown.so library)
message("@ ${needed} ${program} ${library}")
function(gp_resolved_file_type_override file type)
  if(provided AND file MATCHES "${provided}")
    set(${type} system PARENT_SCOPE)
  endif()
endfunction()
fixup_bundle(${app} "" "${folders}")
END
try() { "$CMAKE" "$@" -P bundle.cmake >log 2>&1; echo "exit $?"; sed -n "s|$PWD/||g; /^@/p" log; find stage -mindepth 2 -printf '%P %l\n' | sed 's/ $//' | sort; }
try
try -Dfolders="$PWD/near" -Dprovided=libdeep
rm stage/bin/lib*
try -Dfolders="$PWD/near"
rm -r far near
LD_LIBRARY_PATH=stage/bin stage/bin/app
echo "runs: $?"
