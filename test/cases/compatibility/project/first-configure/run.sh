for run in first second; do
  echo "$run"
  "$CMAKE" -S . -B b -G Ninja -DCMAKE_INSTALL_PREFIX=/opt/first | grep '^-- >'
done
cat b/names.txt
