// The common -E commands in the shell, which starts forty times as fast as Node.js. A build step runs the script with
// its `tsmake -E ...` as arguments. Each function does the plain cases in silence, and fails on all others. tsmake then
// starts after all, so it must not matter what a function has done before it failed.

import type { Bytes } from '../../base/bytes';
import type { TextFile } from '../../model/additions';
import type { Project } from '../../model/project';
import { type Fragment, literal, raw, SPACE } from '../command';
import type { Step } from '../step';
import { FOLDER_COPY } from './shell-folder-copy';

/** Beyond this many files, a program for each takes longer than Node.js. */
const MOST_COPIES = 12;

// The variables have a prefix, since one that is exported already would reach the programs that a step runs.
const HELPERS = `
# Names that neither side takes for anything but a path.
plain() {
  [ $# -gt 0 ] || return
  for e_name; do case $e_name in ''|[-~]*|*\\\\*|*//*) return 1;; esac; done
}
# Nor do they stand for a folder by another name.
direct() {
  plain "$@" || return
  for e_name; do case /$e_name in */|*/.|*/..) return 1;; esac; done
}
there() { [ -e "$1" ] || [ -L "$1" ]; }
folder_of() { case $1 in */*) e_folder=\${1%/*}/;; *) e_folder=./;; esac; }
make_folder() { [ -d "$1" ] || { case /$1/ in */./*|*/../*) false;; *) command -p mkdir -p "$1";; esac; }; }
one_by_one() { e_action=$1; shift; plain "$@" || return; for e_each; do $e_action "$e_each" || return; done; }
touch_old() { [ ! -e "$1" ] || { [ -O "$1" ] && command -p touch "$1"; }; }
touch_any() { if [ -e "$1" ]; then touch_old "$1"; else true >>"$1"; fi; }
remove_any() { for e_name; do if there "$e_name"; then command -p rm -f $e_deep "$@"; return; fi; done; }
remove_folder() { [ ! -d "$1" ] || command -p rm -rf "$1"; }
# Whether $1 is to replace the file $2. Gives 2 if only tsmake can tell.
is_due() {
  case $e_when in
    different) command -p cmp -s "$1" "$2"; case $? in 0) return 1;; 1) ;; *) return 2;; esac;;
    newer) [ "$2" -nt "$1" ] && return 1; [ "$1" -nt "$2" ] || return 2;;
  esac
}
# An old file stays until its copy is whole.
copy_file() {
  [ -f "$1" ] && [ ! -L "$2" ] || return
  folder_of "$2"
  e_copy=$2
  if [ -e "$2" ]; then
    [ -f "$2" ] && [ ! "$1" -ef "$2" ] || return
    is_due "$1" "$2" || { [ $? = 1 ]; return; }
    e_copy=$e_folder.tsmake-$$.tmp
  else make_folder "$e_folder" || return
  fi
  command -p cp --preserve=mode "$1" "$e_copy" && { [ "$e_copy" = "$2" ] || command -p mv -f "$e_copy" "$2"; } && return
  command -p rm -f "$e_copy"
  false
}
copy_files() {
  [ $# -ge 2 ] && [ $# -le ${MOST_COPIES + 1} ] && plain "$@" || return
  for e_to; do :; done
  if [ ! -d "$e_to" ]; then [ $# = 2 ] && direct "$2" && copy_file "$1" "$2"; return; fi
  # A link among several sources may lead to a file that a later copy replaces.
  e_left=$#
  for e_from; do [ $((e_left -= 1)) = 0 ] || { [ -f "$e_from" ] && { [ $# = 2 ] || [ ! -L "$e_from" ]; }; } || return; done
  while [ $# -gt 1 ]; do copy_file "$1" "$e_to/\${1##*/}" || return; shift; done
}
# Whether the program will start, with this PATH and in this folder.
starts() {
  case $1 in
    ''|-*|*=*) false;;
    /*) [ -f "$1" ] && [ -x "$1" ];;
    */*) [ -f "$3/$1" ] && [ -x "$3/$1" ];;
    *)
      e_rest=$2:
      while [ -n "$e_rest" ]; do
        case $e_rest in /*) [ -f "\${e_rest%%:*}/$1" ] && [ -x "\${e_rest%%:*}/$1" ] && return;; esac
        e_rest=\${e_rest#*:}
      done
      false;;
  esac
}
# The same after changes to the environment. Leaves in e_skip the place of a "--" among the arguments.
env_starts() {
  e_path=$PATH e_skip=0 e_at=0 e_assigns=
  while [ $((e_at += 1)) ]; do
    case $1 in
      --unset=|--unset=*=*|--unset=PATH) return 1;;
      --unset=*) [ -z "$e_assigns" ] || return;;
      --) e_skip=$e_at; shift; break;;
      -*|=*) return 1;;
      PATH=*) e_path=\${1#PATH=} e_assigns=1;;
      *=*) e_assigns=1;;
      *) break;;
    esac
    shift
  done
  [ -x /usr/bin/env ] && starts "$1" "$e_path" .
}
`;

/** Their errors are for tsmake to word. */
const FILE_TOOLS: Readonly<Record<string, string>> = {
  compare_files: '[ $# = 2 ] && plain "$@" && [ -f "$1" ] && [ -f "$2" ] && command -p cmp -s "$1" "$2"',
  copy: 'e_when=always; copy_files "$@"',
  copy_directory: 'e_when=always; copy_folder "$@"',
  copy_directory_if_different: 'e_when=different; copy_folder "$@"',
  copy_directory_if_newer: 'e_when=newer; copy_folder "$@"',
  copy_if_different: 'e_when=different; copy_files "$@"',
  copy_if_newer: 'e_when=newer; copy_files "$@"',
  create_hardlink: `[ $# = 2 ] && direct "$@" && [ -f "$1" ] && [ ! -L "$1" ] && [ ! -L "$2" ] &&
    { [ "$1" -ef "$2" ] || { [ ! -e "$2" ] && command -p ln -T "$1" "$2"; }; }`,
  create_symlink:
    '[ $# = 2 ] && plain "$1" && direct "$2" && { [ -L "$2" ] || [ ! -e "$2" ]; } && command -p ln -sfT "$1" "$2"',
  make_directory: 'one_by_one make_folder "$@"',
  remove: '[ "$1" != -f ] || shift; e_deep=; direct "$@" && remove_any "$@"',
  remove_directory: 'direct "$@" && one_by_one remove_folder "$@"',
  // Between two folders, mv might copy where a rename fails.
  rename: `[ $# = 2 ] && direct "$@" && folder_of "$1" && e_from=$e_folder && folder_of "$2" &&
    [ "$e_from" -ef "$e_folder" ] && command -p mv -fT "$1" "$2"`,
  rm: `e_deep=
  case $1 in -f) shift;; -[rR]f|-f[rR]) e_deep=-r; shift;; -[rR]) e_deep=-r; shift; [ $# = 1 ] && there "$1";;
    *) [ $# = 1 ] && there "$1";; esac && direct "$@" && remove_any "$@"`,
  touch: 'one_by_one touch_any "$@"',
  touch_nocreate: 'one_by_one touch_old "$@"',
};

/** Those that print or run a program keep their streams, and end the script themselves. */
const OTHER_TOOLS: Readonly<Record<string, string>> = {
  cat: `plain "$@" || return
  for e_name; do [ -f "$e_name" ] && [ -r "$e_name" ] && [ ! "$e_name" -ef /dev/stdout ] || return; done
  command -p cat "$@"; exit`,
  chdir: `plain "$1" || return
  case /$1/ in */../*) return 1;; esac
  starts "$2" "$PATH" "$1" || return
  e_here=$PWD e_before=\${OLDPWD-} e_had=\${OLDPWD+1}
  case $1 in /*) cd "$1";; *) cd "./$1";; esac 2>/dev/null || return
  PWD=$e_here OLDPWD=$e_before
  [ -n "$e_had" ] || unset OLDPWD
  shift
  exec "$@"`,
  echo: `printf '%s\\n' "$*"; exit`,
  echo_append: `printf %s "$*"; exit`,
  env: `env_starts "$@" || return
  e_at=0
  for e_word; do
    shift
    [ $((e_at += 1)) = $e_skip ] || set -- "$@" "$e_word"
  done
  exec /usr/bin/env "$@"`,
  false: 'exit 1',
  true: 'exit 0',
};

function script(): Bytes {
  const functions = (tools: typeof FILE_TOOLS, redirection: string): string[] =>
    Object.entries(tools).map(([name, body]) => `tool_${name}() {\n  ${body}\n}${redirection}\n`);
  return `# Written by tsmake. Does what "$@", a call of tsmake -E, would do. TSMAKE_SHELL_STEPS=off always makes that call.
${HELPERS}${FOLDER_COPY}
${[...functions(FILE_TOOLS, ' 2>/dev/null'), ...functions(OTHER_TOOLS, '')].join('')}
attempt() { e_tool=$3; shift 3; "tool_$e_tool" "$@"; }
[ "$TSMAKE_SHELL_STEPS" != off ] && attempt "$@" || exec "$@"
`;
}

function scriptPath({ binaryDir }: Project): Bytes {
  return `${binaryDir}/CMakeFiles/tsmake-E.sh`;
}

const SHELL = raw('/bin/sh ');

/** Goes before such a call. */
export function shellToolsPrefix(project: Project): Fragment[] {
  return [SHELL, literal(scriptPath(project)), SPACE];
}

/** The script, if a step runs it. */
export function shellToolsFiles(project: Project, steps: readonly Step[]): TextFile[] {
  const isUsed = steps.some(
    (step) => step.kind !== 'compile' && step.commands.some(({ line }) => line.includes(SHELL)),
  );
  return isUsed ? [{ path: scriptPath(project), content: script() }] : [];
}

/** Whether the words from `at` on call one of the commands that the script knows. */
export function callsShellTool(words: readonly Bytes[], at: number, { installation }: Project): boolean {
  if (words[at] !== installation.cmakeCommand || words[at + 1] !== '-E') return false;
  return Object.hasOwn(FILE_TOOLS, words[at + 2]) || Object.hasOwn(OTHER_TOOLS, words[at + 2]);
}
