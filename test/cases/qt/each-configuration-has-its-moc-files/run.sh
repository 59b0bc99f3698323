# With several configurations, moc sees each one's definitions and sources, and a second build runs nothing.
# needs: qt6-base-dev
"$CMAKE" -B b -G "Ninja Multi-Config" -DCMAKE_CONFIGURATION_TYPES="Debug;Release" >&2 || exit
for config in Debug Release; do
  "$CMAKE" --build b --config $config >&2 || exit
  b/$config/app
  "$CMAKE" --build b --config $config | grep -c 'Building\|Linking'
done
ls b/app_autogen/include_*/main.moc b/app_autogen/mocs_compilation_*.cpp
