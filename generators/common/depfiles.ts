// Rewrites a tool's dependency file so that its paths are spelled as the build file spells them.

import type { Bytes } from '../../lib/base/bytes';
import { joinShellWords } from '../../lib/base/shell';
import type { OutputFiles } from './output-files';

const CONVERTER = 'CMakeFiles/depfile.awk';

/** Where the system's own files are, which no build writes. */
export const SYSTEM_FOLDERS = /^\/(usr\/(include|lib)|lib)/;

// In awk and not in TypeScript, because Make runs it after every compile and Node.js takes 20 ms to start.
const PROGRAM = String.raw`# Written by tsmake. Arguments: make or ninja, top build folder, the tool's folder, target, dependency file, gate.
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
function shorten(path,    tidied) {
  tidied = path ~ /\/[.\/]/ ? tidy(path) : path
  return index(tidied, top "/") == 1 ? substr(tidied, length(top) + 2) : path
}
function spell(path) {
  gsub(/\$/, "$$", path)
  if (syntax == "ninja") gsub(/[ #]/, "\\\\&", path)
  else {
    gsub(/[][ #:*?]/, "\\\\&", path)
    gsub(/=/, "$(.equals)", path)
  }
  return path
}
BEGIN {
  syntax = ARGV[1]; top = ARGV[2]; cwd = ARGV[3]; gate = ARGV[6]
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
      if (path !~ /^\//) path = cwd "/" path
      if (seen[path]++) continue
      printf " %s", found[++total] = spell(shorten(path))
      if (gate != "" && path !~ ${SYSTEM_FOLDERS}) printf " %s", spell(gate path)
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

export function writeDepfileConverter(output: OutputFiles, top: Bytes): void {
  output.write(`${top}/${CONVERTER}`, PROGRAM);
}

/** Shell text that prints the rule. `target` is spelled for the back end already; `gate` is a prefix of Make's. */
export function convertDepfile(
  syntax: 'make' | 'ninja',
  top: Bytes,
  cwd: Bytes,
  target: Bytes,
  depfile: Bytes,
  gate: Bytes = '',
): Bytes {
  return `awk -f ${joinShellWords([`${top}/${CONVERTER}`, syntax, top, cwd, target, depfile, gate])}`;
}
