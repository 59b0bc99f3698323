# FetchContent clones, patches once, follows a branch or a new tag, keeps edits, and stands in for find_package().
# needs: git patch
export GIT_AUTHOR_NAME=a GIT_AUTHOR_EMAIL=a@b GIT_COMMITTER_NAME=a GIT_COMMITTER_EMAIL=a@b
commit() { echo "message(\"@ dep $1 as \${CMAKE_EXPORT_FIND_PACKAGE_NAME}\")" >repo/CMakeLists.txt; git -C repo add .; git -C repo commit -qm "$1"; git -C repo tag "$1"; }
configure() { echo "== $*"; "$CMAKE" -S . -B b -G Ninja "$@" >log 2>&1 || echo failed; cat log >&2; grep '^@' log; }
git init -q -b main repo; commit v1; commit v2
configure -DTAG=v1
echo mine >b/_deps/dep-src/edit
configure -DTAG=v2
cat b/_deps/data-src/patched
commit v3
configure -DTAG=origin/main -DFETCHCONTENT_UPDATES_DISCONNECTED=ON
configure -DFETCHCONTENT_UPDATES_DISCONNECTED=OFF
cat b/_deps/dep-src/edit; ls b/_deps/plain-src
configure -DTAG=absent
configure -DFETCHCONTENT_FULLY_DISCONNECTED=ON
configure --fresh -DTAG=v1 -DCMAKE_PROJECT_TOP_LEVEL_INCLUDES=provider.cmake | grep -v '^@ data'
