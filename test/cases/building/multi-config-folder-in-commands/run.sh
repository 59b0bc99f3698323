# CMAKE_CFG_INTDIR names the configuration wherever it stands in a command.
"$CMAKE" -B b -G "Ninja Multi-Config" >&2 || exit
"$CMAKE" --build b --config Release | sed -n 's/^@ //p'
