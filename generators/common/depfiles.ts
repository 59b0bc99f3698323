// Rewrites a tool's dependency file so that its paths are spelled as the build file spells them.

import type { Bytes } from '../../lib/host/bytes';
import type { Files } from '../../lib/host/files';
import { joinShellWords } from '../../lib/host/shell';

const CONVERTER = 'CMakeFiles/depfile.awk';

// In awk and not in TypeScript, because Make runs it after every compile and Node.js takes 20 ms to start.
const PROGRAM = String.raw`# Written by tsmake. Arguments: make or ninja, top build folder, the tool's folder, target, dependency file.
function tidy(path,    parts, kept, count, depth, i, result) {
  count = split(path, parts, "/")
  depth = 0
  for (i = 1; i <= count; i++) {
    if (parts[i] == "..") depth -= depth > 0
    else if (parts[i] != "" && parts[i] != ".") kept[++depth] = parts[i]
  }
  for (i = 1; i <= depth; i++) result = result "/" kept[i]
  return result
}
function spell(path,    tidied) {
  if (path !~ /^\//) path = cwd "/" path
  tidied = path ~ /\/[.\/]/ ? tidy(path) : path
  if (index(tidied, top "/") == 1) path = substr(tidied, length(top) + 2)
  gsub(/\$/, "$$", path)
  if (syntax == "ninja") gsub(/[ #]/, "\\\\&", path)
  else {
    gsub(/[][ #:*?]/, "\\\\&", path)
    gsub(/=/, "$(.equals)", path)
  }
  return path
}
BEGIN {
  syntax = ARGV[1]; top = ARGV[2]; cwd = ARGV[3]
  printf "%s:", ARGV[4]
  while ((getline line < ARGV[5]) > 0) {
    sub(/\r$/, "", line)
    continues = sub(/\\$/, "", line)
    gsub(/\\ /, "\001", line); gsub(/\\#/, "#", line); gsub(/\\:/, "\002", line); gsub(/\$\$/, "$", line)
    if (!inputs && match(line, /:([ \t]|$)/)) { line = substr(line, RSTART + 1); inputs = 1 }
    count = inputs ? split(line, words) : 0
    for (i = 1; i <= count; i++) {
      path = words[i]
      gsub(/\001/, " ", path); gsub(/\002/, ":", path)
      path = spell(path)
      if (!(path in seen)) printf " %s", found[++total] = seen[path] = path
    }
    if (!continues) inputs = 0
  }
  print ""
  # With a rule of its own, a file that has been deleted does not stop Make.
  if (syntax == "make" && total) {
    for (i = 1; i <= total; i++) { gsub(/%/, "\\\\&", found[i]); printf "%s ", found[i] }
    print ":"
  }
}
`;

export function writeDepfileConverter(files: Files, top: Bytes): void {
  files.replaceIfDifferent(`${top}/${CONVERTER}`, PROGRAM);
}

/** Shell text that prints the rule. `target` is spelled for the back end already. */
export function convertDepfile(syntax: 'make' | 'ninja', top: Bytes, cwd: Bytes, target: Bytes, depfile: Bytes): Bytes {
  return `awk -f ${joinShellWords([`${top}/${CONVERTER}`, syntax, top, cwd, target, depfile])}`;
}
