# Summaries of features, and the settings that CPack and CTest write.
"$CMAKE" -S . -B b -G Ninja | sed -n '/^-- begin/,/^-- end/p'
"$CMAKE" -DFILE=b/CPackConfig.cmake -P show.cmake 2>&1
"$CMAKE" -DFILE=b/CPackSourceConfig.cmake -P show.cmake 2>&1
cat b/installer.txt
grep '^TimeOut' b/DartConfiguration.tcl
