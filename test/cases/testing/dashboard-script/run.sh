# A ctest -S script configures, builds and tests, and learns of each failure through return values and counts.
# needs: python3
# Run a command quietly; print the lines the project marked, then whether it succeeded.
step() { local name=$1; shift; "$@" >log 2>&1; local rc=$?; sed -n "s/^.*@@ //p" log; cat log >&2; [ $rc = 0 ] && echo "$name: ok" || echo "$name: failed"; }
export DASH_GENERATOR=$GEN CC=gcc
for fault in none build configure; do echo "== fault: $fault"; step ctest "$CTEST" -S "ci.cmake,$fault" -DSUITE=quick; done
echo "parts written:" $(cd "out-none/Testing/$(head -1 out-none/Testing/TAG)" && ls *.xml)
python3 - <<'PY'
import os
import xml.etree.ElementTree as ET
def part(folder, name):
    tag = open(folder + "/Testing/TAG").readline().strip()
    return ET.parse(f"{folder}/Testing/{tag}/{name}.xml").getroot()
site = part("out-none", "Test")
print("site", site.get("Name"), "build", site.get("BuildName"), "group", site.get("BuildStamp").split("-")[-1])
for folder, kind in ("out-none", "Warning"), ("out-build", "Error"):
    print(kind, sorted({(os.path.basename(item.findtext("SourceFile")), item.findtext("SourceLineNumber"))
                        for item in part(folder, "Build").iter(kind) if (item.findtext("SourceFile") or "").endswith(".c")}))
print("junit", sorted(case.get("name") for case in ET.parse("out-none/results.xml").iter("testcase")))
PY
