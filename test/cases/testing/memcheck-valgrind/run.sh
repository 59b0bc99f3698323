# -T MemCheck runs each test under valgrind, counts defects by kind, and honours the suppressions file and the ignore list.
# needs: valgrind python3
# Run a command quietly; print the lines the project marked, then whether it succeeded.
step() { local name=$1; shift; "$@" >log 2>&1; local rc=$?; sed -n "s/^.*@@ //p" log; cat log >&2; [ $rc = 0 ] && echo "$name: ok" || echo "$name: failed"; }
report() {
  python3 - <<'PY'
import xml.etree.ElementTree as ET
tag = open("build/Testing/TAG").readline().strip()
analysis = ET.parse(f"build/Testing/{tag}/DynamicAnalysis.xml").find("DynamicAnalysis")
print("checker", analysis.get("Checker"), "ran", sorted(test.text.split("/")[-1] for test in analysis.find("TestList")))
for test in sorted(analysis.findall("Test"), key=lambda test: test.findtext("Name")):
    print(" ", test.findtext("Name"), test.get("Status"), {d.get("type"): int(d.text) for d in test.find("Results")})
PY
}
step configure "$CMAKE" -S . -B build -G Ninja -DCMAKE_BUILD_TYPE=Debug "-DMEMORYCHECK_COMMAND_OPTIONS=-q --leak-check=full"
step build "$CMAKE" --build build
step memcheck "$CTEST" --test-dir build -T MemCheck
report
echo "logs that name the leaking function:" $(cd build/Testing/Temporary && grep -l vendor_start MemoryChecker.*.log)
step "counted by a script" "$CTEST" -S count.cmake

step "configure with suppressions" "$CMAKE" build "-DMEMORYCHECK_SUPPRESSIONS_FILE=$PWD/vendor.supp" "-DMEMORYCHECK_COMMAND_OPTIONS=-q --leak-check=full --error-exitcode=9"
step "memcheck where defects fail a test" "$CTEST" --test-dir build -T MemCheck -R leak
report
