# ExternalProject with git, cache arguments, logs, custom steps, step targets and a dependency between projects.
# needs: git patch
export GIT_AUTHOR_NAME=a GIT_AUTHOR_EMAIL=a@b GIT_COMMITTER_NAME=a GIT_COMMITTER_EMAIL=a@b
build() { echo "== $*"; "$CMAKE" --build b "$@" >log 2>&1 || echo failed; cat log >&2; grep '^@' log; }
git init -q -b master inner; git -C inner add .; git -C inner commit -qm one
"$CMAKE" -S . -B b -G "$GEN" >&2
build --target inner-download; ls b/ep/Source/inner b/ep/Build/inner
build
grep '^@' b/ep/Stamp/inner/inner-configure-err.log
build
build --target after-broken
