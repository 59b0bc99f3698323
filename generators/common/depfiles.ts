// Rewrites a tool's dependency file so that its paths are spelled as the build file spells them.

import type { Bytes } from '../../lib/base/bytes';
import { INPUT_LINE } from '../../lib/base/depfile';
import { FIRST_CODE, LINKS, linkTo, ODD_CHARACTERS } from '../../lib/base/depfile-links';
import { joinShellWords } from '../../lib/base/shell';
import { literal, path, raw, SPACE } from '../../lib/plan/command';
import type { Depfile, Invocation, Step } from '../../lib/plan/step';
import type { OutputFiles } from './output-files';

const CONVERTER = 'CMakeFiles/depfile.awk';

/** Where the system's own files are, which no build writes. */
export const SYSTEM_FOLDERS = /^\/(usr\/(include|lib)|lib)/;

/** Names that Ninja cannot read from a depfile. It would watch a file that is not there, and run the step in every build. */
const ODD_TO_NINJA = /["&'*;<>?^`|\\\t\r]|:$/;
const ODD_TO_MAKE = /[;|\\\t\r]|[)]$|^~/;

/** The link by which Ninja knows a file when a depfile names it, if it needs one. `shortened` starts from the top folder. */
export function linkForNinja(path: Bytes, shortened: Bytes): Bytes | undefined {
  return ODD_TO_NINJA.test(shortened) ? linkTo(path) : undefined;
}

// In awk and not in TypeScript, because Make runs it after every compile and Node.js takes 20 ms to start.
const PROGRAM = String.raw`# Written by tsmake. Arguments: make or ninja, top build folder, the tool's folder, target, dependency file, gate,
# and for the output of a compiler like MSVC, what opens a line that names an input.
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
function quote(text) {
  gsub(/'/, "'\"'\"'", text)
  return "'" text "'"
}
function link(path,    name, i, char, code, folder) {
  path = tidy(path)
  for (i = 1; i <= length(path); i++) {
    code = index(${JSON.stringify(ODD_CHARACTERS)}, char = substr(path, i, 1))
    name = name (code ? "+" (code + ${FIRST_CODE - 1}) : char)
  }
  folder = name = top "/${LINKS}" name "+"
  sub(/[^\/]*$/, "", folder)
  print "[ -L " quote(name) " ] || { mkdir -p " quote(folder) " && ln -sn " quote(path) " " quote(name) "; }" | linker
  return name
}
function note(path,    short) {
  if (path !~ /^\//) path = cwd "/" path
  if (seen[path]++) return
  short = shorten(path)
  if (syntax == "ninja" ? (short ~ ${ODD_TO_NINJA}) : (short ~ ${ODD_TO_MAKE})) short = shorten(path = link(path))
  printf " %s", found[++total] = spell(short)
  if (gate != "" && path !~ ${SYSTEM_FOLDERS}) printf " %s", spell(gate path)
}
BEGIN {
  syntax = ARGV[1]; top = ARGV[2]; cwd = ARGV[3]; gate = ARGV[6]; prefix = ARGV[7]
  # Another step may be making the same link.
  linker = "/bin/sh 2>/dev/null"
  printf "%s:", ARGV[4]
  while ((getline line < ARGV[5]) > 0) {
    if (index(line, "${INPUT_LINE}") == 1) { note(substr(line, ${INPUT_LINE.length + 1})); continue }
    sub(/\r$/, "", line)
    if (prefix != "") {
      if (index(line, prefix) != 1) continue
      line = substr(line, length(prefix) + 1); sub(/^ +/, "", line); note(line)
      continue
    }
    continues = sub(/\\$/, "", line)
    gsub(/\\ /, "\001", line); gsub(/\\#/, "#", line); gsub(/\\:/, "\002", line); gsub(/\$\$/, "$", line)
    if (!inputs && match(line, /:([ \t]|$)/)) { line = substr(line, RSTART + 1); inputs = 1 }
    count = inputs ? split(line, words) : 0
    for (i = 1; i <= count; i++) {
      path = words[i]
      gsub(/\001/, " ", path); gsub(/\002/, ":", path)
      note(path)
    }
    if (!continues) inputs = 0
  }
  print ""
  close(linker)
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
  depfile: Depfile,
  gate: Bytes = '',
): Bytes {
  const prefix = depfile.format === 'msvc' ? depfile.prefix : '';
  return `awk -f ${joinShellWords([`${top}/${CONVERTER}`, syntax, top, cwd, target, depfile.path, gate, prefix])}`;
}

/** The commands, changed so that the inputs which the last one prints go to the depfile and the rest to the user. */
export function commandsKeepingDepfile({ commands, depfile }: Step): readonly Invocation[] {
  if (depfile?.format !== 'msvc') return commands;
  const { line, cwd } = commands[commands.length - 1];
  const file = path(depfile.path);
  const filter = [raw('; status=$?; grep -vF -e '), literal(depfile.prefix), SPACE, file, raw('; exit $status')];
  return [...commands.slice(0, -1), { line: [raw('{ '), ...line, raw('; } > '), file, ...filter], cwd }];
}
