# Resource groups, the ways in which a test can time out or not start, CTestCustom.cmake and lists in files.
"$CTEST" --resource-spec-file resources.json -V -O log >/dev/null 2>&1; echo "exit $?"
grep -E '^[0-9]+: got' log
sed -n '/tests FAILED/,$s/^\t *[0-9]* - \([^)]*)\).*/\1/p' log
ls before after
printf 'gpus\narguments\n' >names
"$CTEST" --tests-from-file names -E gpus --schedule-random -V -- more words | sed -n 's/^[0-9]*: got/got/p'
"$CTEST" -N -L shell -I 1,,2 | sed -n 's/.*#[0-9]*: //p'
"$CTEST" -R warned --repeat after-timeout:2 2>&1 | grep -c '\*\*\*Timeout'
