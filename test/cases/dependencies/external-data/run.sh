# Content links are fetched by the build, again when they change, and only if the hash is right.
mkdir -p d tree/deep server/md5
link() { hash=$(echo "$2" | md5sum | cut -c1-32); echo "$2" >server/md5/$hash; echo $hash >"$1.md5"; }
for name in d/one.txt d/frame.png d/frame_2.png d/body.raw d/unused.txt tree/deep/leaf; do link $name "text of $name"; done
echo plain | tee d/plain.txt >d/head.mhd
"$CMAKE" -S . -B b -G Ninja 2>&1 | grep '^@'
"$CMAKE" --build b >&2
(cd b && cat d/one.txt d/frame.png d/frame_2.png d/head.mhd d/body.raw tree/deep/leaf; test -e d/unused.txt || echo "not unused")
link d/one.txt changed
"$CMAKE" --build b >&2
cat b/d/one.txt
link d/one.txt again
echo spoiled >server/md5/$hash
"$CMAKE" --build b >&2 || echo refused
