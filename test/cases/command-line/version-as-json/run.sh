# --version=json-v1 prints the version as JSON, and --print-config-dir names the user's settings folder.
# needs: python3
"$CMAKE" --version=json-v1 >version.json; echo "version: exit $?"
python3 -c 'import json; print(sorted(json.load(open("version.json"))["program"]["version"]))' 2>/dev/null
CMAKE_CONFIG_DIR=$PWD/settings "$CMAKE" --print-config-dir; echo "config dir: exit $?"
