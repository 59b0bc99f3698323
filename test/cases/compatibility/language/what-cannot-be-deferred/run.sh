for c in "add_subdirectory;sub" "enable_language;C" "subdirs;sub" "project;Q;C" "return"; do rm -rf b; "$CMAKE" -S . -B b "-DC=$c" 2>&1 | grep -E '^CMake Error|^@'; echo "$c ${PIPESTATUS[0]}"; done
