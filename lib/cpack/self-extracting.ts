// The shell script that an STGZ package starts with. A tar.gz follows its last line.

import type { Bytes } from '../base/bytes';
import { under } from '../base/paths';
import { quoteForShell } from '../base/shell';
import { configureText } from '../language/eval/substitute';
import type { Job } from './job';

/** A project's own script has this for the number of the line at which the archive starts. */
const LINE_MARK = '###CPACK_HEADER_LENGTH###';
const OWN_SCRIPT = 'CPack.STGZ_Header.sh.in';

const BODY = String.raw`
fail() { printf '%s\n' "$1" >&2; exit 1; }

# agrees <question> <what an empty answer means>
agrees() {
  printf '%s ' "$1"
  read -r answer || [ -n "$answer" ] || answer=$2
  case ${'$'}{answer:-$2} in [Yy]*) return 0 ;; *) return 1 ;; esac
}

destination=. licensed= in_folder=
while [ $# -gt 0 ]; do
  case $1 in
    --prefix=*) destination=${'$'}{1#*=} ;;
    --prefix) [ $# -gt 1 ] || fail '--prefix needs a folder.'; destination=$2; shift ;;
    --include-subdir) in_folder=yes ;;
    --exclude-subdir) in_folder=no ;;
    --skip-license) licensed=yes ;;
    --version) printf '%s\n' "$title"; exit 0 ;;
    --help)
      printf '%s\n' "Unpacks $title." '' "Usage: $0 [options]" \
        '  --prefix=<folder>  Unpack there, and not in the working folder.' \
        "  --include-subdir   Put everything in a folder $folder." \
        '  --exclude-subdir   Make no such folder.' \
        '  --skip-license     Accept the license, and ask nothing.' \
        '  --version          Print the name and the version.'
      exit 0 ;;
    *) fail "Unknown option $1. See --help." ;;
  esac
  shift
done
[ -n "$destination" ] || fail '--prefix needs a folder.'
case $destination in /*) ;; '~' | '~/'*) destination=$HOME${'$'}{destination#?} ;; *) destination=$PWD/$destination ;; esac

printf '%s\n' "$title"
if [ -z "$licensed" ]; then
  printf '\n%s\n\n' "$license"
  agrees 'Do you accept this license? [y/N]' no || fail 'Nothing was unpacked.'
  if [ -z "$in_folder" ] && agrees "Unpack into a folder $folder? [Y/n]" yes; then in_folder=yes; fi
fi
[ "$in_folder" != yes ] || destination=$destination/$folder

# Started as "sh name", the script may have been found through the PATH.
self=$0
[ -f "$self" ] || self=$(command -v "$0") || fail 'Save this package to a file, and run that.'
archive() { tail -n +${LINE_MARK} <"$self"; }
archive | gzip -t || fail 'This package is damaged. Nothing was unpacked.'
mkdir -p "$destination" || exit 1
archive | gzip -d | (cd "$destination" && tar -xf -) || fail "Could not unpack into $destination."
printf '%s\n' "Unpacked into $destination."
exit 0
`;

export function extractorScript(job: Job): Bytes {
  const license = job.text('RESOURCE_FILE_LICENSE') && job.readText('RESOURCE_FILE_LICENSE');
  const ownPath =
    job.text('STGZ_HEADER_FILE') ||
    job.cx
      .list('CMAKE_MODULE_PATH')
      .map((folder) => under(job.host.cwd, `${folder}/${OWN_SCRIPT}`))
      .find((path) => job.files.isFile(path));
  job.set({ RESOURCE_FILE_LICENSE_CONTENT: license, AT_SIGN: '@' });
  const values = {
    title: `${job.text('PACKAGE_NAME')} ${job.text('PACKAGE_VERSION')}`,
    folder: job.text('PACKAGE_FILE_NAME'),
    license,
  };
  const assignments = Object.entries(values).map(([name, value]) => `${name}=${quoteForShell(value)}\n`);
  const [head, body] = ownPath
    ? ['', configureText(job.cx, job.readText('STGZ_HEADER_FILE', ownPath), { atOnly: true }).replace(/\n?$/, '\n')]
    : [`#!/bin/sh\n# A package that unpacks itself. Run it with --help.\n${assignments.join('')}`, BODY];
  return head + body.replaceAll(LINE_MARK, String((head + body).split('\n').length));
}
