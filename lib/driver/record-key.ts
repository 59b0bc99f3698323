// Which runs may be skipped, and what must be the same for that besides what they read.

import type { Bytes } from '../base/bytes';
import { hash } from '../base/hash';
import type { Host } from '../host/host';
import { isTerminal, streamsAreOne } from '../host/output';
import { describeProcess } from '../host/system-facts';
import { stampOf } from '../record/unchanged/facts';
import type { CommandLine } from './options';

const SWITCH = 'TSMAKE_QUICK_EXIT';

/** A run that was given anything else, such as --fresh or --trace, is made in full. */
const PLAIN_FIELDS = new Set([
  ...['pathOf', 'request', 'folder', 'preset', 'presetsFile'],
  ...['sourceDir', 'binaryDir', 'generator', 'projectFile', 'edits', 'warnings', 'variables', 'duringBuild'],
  ...['logLevel', 'logContext', 'debugFind'],
]);

export function mayBeSkipped(line: CommandLine, host: Host): boolean {
  const fields = [...Object.entries(line), ...Object.entries(line.request)];
  return host.env.get(SWITCH) !== 'off' && fields.every(([name, value]) => !value || PLAIN_FIELDS.has(name));
}

/** `root` is the installation's. */
export function recordKey({ request }: CommandLine, args: readonly Bytes[], host: Host, root: Bytes): Bytes {
  const env = [...host.env].filter(([name]) => name !== SWITCH).sort();
  const stamps = [`${root}/tsmake.js`, '/etc/localtime'].map((path) => stampOf(host.files.stat(path)));
  const streams = [isTerminal('stdout'), isTerminal('stderr'), streamsAreOne()];
  return hash(
    'SHA256',
    JSON.stringify([args, request, [...request.variables], host.cwd, env, root, stamps, streams, describeProcess()]),
  );
}

/** Tells a user who has asked why a run is made in full. */
export function explainFullRun(host: Host, text: string): void {
  if (host.env.get(SWITCH) === 'why') host.print('stderr', `tsmake: ${text}.\n`);
}
