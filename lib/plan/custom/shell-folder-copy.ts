// The shell's `-E copy_directory`. It first looks at both trees with no program, and begins only if no file can make
// tsmake stop halfway, since the order of copying would then matter.

/** Beyond these, the shell's walk, its programs for each folder, or a `cmp` for each file take longer than Node.js. */
const MOST_FILES = 300;
const MOST_FOLDERS = 10;
const MOST_COMPARISONS = 24;

export const FOLDER_COPY = `
# Whether $1 has only readable files and folders, and $2 nothing in their way, and neither lies in the other.
may_copy_folder() {
  [ $((e_folders += 1)) -le ${MOST_FOLDERS} ] && [ -d "$1" ] && [ -r "$1" ] && [ -x "$1" ] || return
  [ ! "$1" -ef "$e_base" ] && [ ! "$2" -ef "$e_top" ] || return
  ! there "$2" || { [ -d "$2" ] && [ -w "$2" ] && [ -x "$2" ]; } || return
  for e_from in "$1"/* "$1"/.[!.]* "$1"/..?*; do
    e_to=$2/\${e_from##*/}
    if [ -L "$e_from" ]; then false
    elif [ -d "$e_from" ]; then [ ! -L "$e_to" ] && may_copy_folder "$e_from" "$e_to"
    elif [ -e "$e_from" ]; then
      [ $((e_files += 1)) -le ${MOST_FILES} ] && [ -f "$e_from" ] && [ -r "$e_from" ] && [ ! -L "$e_to" ] &&
        { [ ! -e "$e_to" ] || { [ -f "$e_to" ] && [ -O "$e_to" ] && [ -r "$e_to" ] && [ ! "$e_from" -ef "$e_to" ]; }; }
    fi || return
  done
}
# The files of one folder. The copies are made in a folder of their own, so that none appears before it is whole.
copy_level() {
  e_source=$1 e_folder=$2
  set --
  for e_from in "$e_source"/* "$e_source"/.[!.]* "$e_source"/..?*; do [ ! -f "$e_from" ] || set -- "$@" "$e_from"; done
  [ -d "$e_folder" ] && [ $e_when = different ] && [ $# -gt 1 ] && command -p diff -q --to-file="$e_folder/." "$@" >/dev/null && return
  for e_from; do
    shift
    e_to=$e_folder/\${e_from##*/}
    [ ! -e "$e_to" ] || {
      [ $e_when != different ] || [ $((e_compared += 1)) -le ${MOST_COMPARISONS} ] || return
      is_due "$e_from" "$e_to" || { [ $? = 1 ] && continue; return 1; }
    }
    set -- "$@" "$e_from"
  done
  [ $# -gt 0 ] || { make_folder "$e_folder"; return; }
  e_copy=$e_folder/.tsmake-$$.tmp
  ! there "$e_copy" && command -p mkdir -p "$e_copy" || return
  command -p cp --preserve=mode "$@" "$e_copy" && {
    for e_from; do shift; set -- "$@" "$e_copy/\${e_from##*/}"; done
    command -p mv -f "$@" "$e_folder"
  }
  e_status=$?
  command -p rm -rf "$e_copy"
  return $e_status
}
copy_levels() {
  copy_level "$1" "$2" || return
  for e_from in "$1"/* "$1"/.[!.]* "$1"/..?*; do
    [ ! -d "$e_from" ] || copy_levels "$e_from" "$2/\${e_from##*/}" || return
  done
}
copy_folder() {
  [ $# = 2 ] && plain "$@" || return
  # The destination, or the nearest folder above it that is there.
  e_top=$1 e_base=\${2%/} e_folders=0 e_files=0 e_compared=0
  until there "$e_base"; do
    direct "$e_base" || return
    case $e_base in */*) e_base=\${e_base%/*};; *) e_base=.;; esac
  done
  [ -d "$e_base" ] && [ -w "$e_base" ] && may_copy_folder "$1" "$2" && copy_levels "$1" "$2"
}
`;
