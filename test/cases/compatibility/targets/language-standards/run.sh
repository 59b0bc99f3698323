# The -std option before and after CMP0128, and the settings that are refused.
configure() { CXX=g++ "$CMAKE" -S . -B b -G Ninja "$@"; }
for policies in 3.16 3.22; do
  configure -DPOLICIES=$policies >&2
  echo "== $policies"
  ninja -C b -t commands | sed -E 's,^\S+ +(-std\S+)?.*CMakeFiles/(\w+).dir.*,\2: \1,' | sort
done
for fault in 'CXX_STANDARD;12' 'CXX_STANDARD;26;CXX_STANDARD_REQUIRED;ON' 'CXX_VISIBILITY_PRESET;secret' \
  'UNITY_BUILD;ON;UNITY_BUILD_MODE;ALL' 'PRECOMPILE_HEADERS_REUSE_FROM;nothing'; do
  configure "-DFAULT=$fault" >&2 || echo "refused: $fault"
done
