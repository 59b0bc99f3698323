# Standards, unity builds, precompiled and verified headers, checks and the File API, in Objective-C and Objective-C++.
# needs: clang jq
touch a.m b.m a.mm a.cpp h.h
mkdir -p b/.cmake/api/v1/query && touch b/.cmake/api/v1/query/codemodel-v2
OBJC=clang OBJCXX=clang++ "$CMAKE" -S . -B b -G Ninja | sed -n 's/^.*@@ //p'
jq -r '.[] | (.output | sub(".*CMakeFiles/"; "")) + ": " + ([.command | scan("-std=\\S+|-x \\S+|-fvis\\S+|-DONLY\\S+|-include-pch")] | join(" "))' \
  b/compile_commands.json | LC_ALL=C sort
jq -r '.compileGroups[] | "\(.language) \(.languageStandard.standard)"' b/.cmake/api/v1/reply/target-inherits-*.json
jq -r .link.language b/.cmake/api/v1/reply/target-unity-*.json
"$CMAKE" --build b --target unity all_verify_interface_header_sets >&2 && echo built
