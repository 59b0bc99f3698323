// The shell line that starts tsmake from V8's snapshot. Only a command line can name one, and Node.js exits if it does
// not fit, so the line first checks all that it depends on. Otherwise it runs the rest of its file as JavaScript.

import { quoteForShell } from '../../base/shell';
import { SAVED_ENVIRONMENT } from './environment';

export interface Snapshot {
  /** Has the time of `node`. */
  readonly blob: string;
  readonly node: string;
  readonly processor: string;
}

/** Has one line, with the processor's features. */
export const PROCESSOR_FILE = '/sys/devices/system/cpu/modalias';

/** A snapshot is started with the flags with which it was made. */
export const V8_FLAGS = [
  '--no-flush-bytecode',
  '--no-rehash-snapshot',
  // A small project then needs no collection.
  '--min-semi-space-size=16',
  // Nor does a large one need a full collection, in which next to nothing would be freed.
  '--initial-old-space-size=256',
  // What was hot in the practice is compiled at its first call, on another thread.
  '--concurrent-sparkplug',
];

/** Linux refuses to pass on a variable of 128 KiB. */
const LONGEST_SAVED = 100_000;
const AT_RISK = '^(PWD=|[0-9]|[^=]*[^A-Za-z0-9_=])';

/** `launcher` is the file that these lines will open. To JavaScript they are a string and a comment. */
export function preambleOf(launcher: string, snapshot: Snapshot, base64: string): string {
  const [blob, node] = [quoteForShell(snapshot.blob), quoteForShell(snapshot.node)];
  const fits = [
    '[ -z "$NODE_OPTIONS$NODE_V8_COVERAGE$TSMAKE_DEBUG" ]',
    // The snapshot has the installation's path built in.
    `[ "$0" -ef ${quoteForShell(launcher)} ]`,
    `[ -r ${blob} ] && [ -x ${node} ] && ! [ ${node} -nt ${blob} ] && ! [ ${node} -ot ${blob} ]`,
    `read -r TSMAKE_PROCESSOR 2>/dev/null <${PROCESSOR_FILE}`,
    `[ "$TSMAKE_PROCESSOR" = ${quoteForShell(snapshot.processor)} ]`,
  ];
  // The shell itself opens the file, since a program that it starts has the changed environment.
  const save = (command: string): string => `{ ${SAVED_ENVIRONMENT}=$(${command}); } 2>/dev/null </proc/self/environ`;
  const steps = [
    save(`exec ${quoteForShell(base64)}`),
    `[ \${#${SAVED_ENVIRONMENT}} -lt ${LONGEST_SAVED} ] || ${save(`LC_ALL=C grep -azE '${AT_RISK}' | ${quoteForShell(base64)}`)}`,
    `export ${SAVED_ENVIRONMENT}`,
    `[ -z "$${SAVED_ENVIRONMENT}" ] || unset PWD`,
    `${fits.join(' && ')} && exec ${node} ${V8_FLAGS.join(' ')} --snapshot-blob ${blob} "$0" "$@"`,
    'exec node "$0" "$@"',
  ];
  return `#!/bin/sh\n':' //; ${steps.join('; ')}\n`;
}

/** A launcher's text without its first line, or without its preamble. */
export function bodyOf(launcherText: string): string {
  return launcherText.replace(/^#!.*\n(?:':' \/\/.*\n)?/, '');
}
