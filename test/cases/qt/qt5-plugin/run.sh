# With Qt 5's real tools: plugin metadata and resources are embedded and followed, and a file's options outrank its target's.
# needs: qtbase5-dev
"$CMAKE" -B b -G Ninja >&2 && "$CMAKE" --build b --target host dialog_autogen >&2 || exit
b/host
grep -o 'of_the_[a-z]*' b/dialog_autogen/include/ui_dialog.h
sleep 0.05
cp b/host_autogen/include/host.moc before
echo '{ "version": 2 }' >doubler.json
"$CMAKE" --build b --target host_autogen >&2
cmp -s before b/host_autogen/include/host.moc || echo 'host.moc is remade'
