// A small bundle of its own, which runs before the main one loads: it ends a configure for which nothing has changed.

import { type Bytes, fromNative } from '../base/bytes';
import { Stop, UserError } from '../diagnostics/errors';
import { Reporter } from '../diagnostics/reporter';
import { placeBareFolder } from '../driver/build-folder';
import { type CommandLine, parseCommandLine } from '../driver/options';
import { explainFullRun, mayBeSkipped, recordKey } from '../driver/record-key';
import { withFolderLock } from '../host/folder-lock';
import { Host } from '../host/host';
import type { Finished } from '../record/unchanged/calls';
import { checkRecord } from '../record/unchanged/check';
import { recordPath } from '../record/unchanged/record-file';
import { Terminal } from './terminal';

const DURATION = /(?<=^-- (?:Configuring|Generating) done \()[\d.]+(?=s\)\n$)/;

function lineOf(args: readonly Bytes[], host: Host): CommandLine {
  const line = parseCommandLine(args, host);
  if (!line.preset || line.listPresets) return line;
  const { openCatalog, withConfigurePreset } = require('../presets') as typeof import('../presets');
  return withConfigurePreset(openCatalog(line, host, line.request.sourceDir ?? line.folder), line.preset, args, host);
}

function attempt(args: readonly Bytes[], host: Host): number | Finished[] {
  const line = lineOf(args, host);
  if (line.folder) placeBareFolder(line.request, line.folder, host.files);
  const binaryDir = line.request.binaryDir ?? host.cwd;
  if (!mayBeSkipped(line, host) || !host.files.exists(recordPath(binaryDir))) return [];
  const key = recordKey(line, args, host, fromNative(__dirname));
  const reporter = new Reporter(host.print);
  const verdict = withFolderLock(host, binaryDir, reporter, () => checkRecord(host, binaryDir, key));
  if ('reason' in verdict) {
    explainFullRun(host, `configuring in full, as ${verdict.reason}`);
    return verdict.finished;
  }
  const terminal = Terminal.attach(host, reporter);
  for (const [stream, text] of verdict.printed) reporter.write(stream, text.replace(DURATION, '0.0'));
  if (terminal) reporter.write('stdout', terminal.unchanged(binaryDir));
  return 0;
}

/** Gives the exit code, or else the programs that it has run, for the full configure that must follow. */
export function exitIfUnchanged(args: readonly string[]): number | Finished[] {
  try {
    return attempt(args.map(fromNative), Host.ofProcess());
  } catch (error) {
    if (error instanceof Stop) return error.exitCode;
    // The full run meets the same problem, and reports it.
    if (error instanceof UserError || (error as NodeJS.ErrnoException).syscall) return [];
    throw error;
  }
}
