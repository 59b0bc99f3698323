// Counts from the .gcda files of --coverage, through gcov or `llvm-cov gcov`.

import { type Bytes, trim } from '../../base/bytes';
import { absolute, basename, dirname } from '../../base/paths';
import { splitShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { runProgram } from '../../host/process';
import { folderOf, type Session } from '../session';
import type { Counts } from './counts';
import type { Sources } from './sources';

function gcovCommand({ variable, host }: Session): Bytes[] {
  const named = variable('CTEST_COVERAGE_COMMAND') ?? 'gcov';
  const [name, ...first] = named.endsWith('-NOTFOUND')
    ? ['gcov']
    : host.which(named)
      ? [named]
      : splitShellWords(named);
  const program = host.which(name);
  if (!program) throw new UserError(`The coverage program "${named}" is not there. Set CTEST_COVERAGE_COMMAND.`);
  const flags = [...first, ...splitShellWords(variable('CTEST_COVERAGE_EXTRA_FLAGS') ?? '')];
  const subcommand = /^llvm-cov(?:-\d+)?$/.test(basename(program)) && flags[0] !== 'gcov' ? ['gcov'] : [];
  // Two headers of one name would otherwise share a report.
  const isNamedByPath = flags.some((flag) => /^(?:-[a-z]*[px][a-z]*|--preserve-paths|--hash-filenames)$/.test(flag));
  return [program, ...subcommand, ...flags, ...(isNamedByPath ? [] : ['-x'])];
}

const UNITS = 'kMGTPEZY';

/**
 * A template's lines come again for each instance, after their sum. A line that only an exception reaches, and none did,
 * is `=====`, which CTest takes for no code.
 */
export function readReport(text: Bytes): Map<number, number> {
  const hits = new Map<number, number>();
  for (const [, count, unit, number] of text.matchAll(/^ *(#+|[\d.]+)([kMGTPEZY])?\*?: *(\d+):/gm)) {
    const value = Math.round((Number(count) || 0) * 1000 ** (unit ? UNITS.indexOf(unit) + 1 : 0));
    if (!hits.has(Number(number))) hits.set(Number(number), value);
  }
  return hits;
}

/** One report for each source that went into the object. */
function reportsOf(session: Session, command: readonly Bytes[], data: Bytes, compilerFolder: Bytes): Bytes[] {
  const { files } = session.host;
  const scratch = `${folderOf(session, 'BINARY')}/Testing/CoverageInfo`;
  files.remove(scratch);
  files.makeDirectory(scratch);
  // llvm-cov finds sources only from where the compiler ran, and there it must print its reports and not write them.
  const prints = command[1] === 'gcov';
  const args = [...command, ...(prints ? ['-t'] : []), '-o', dirname(data), data];
  const { status, failure, stdout, stderr } = runProgram(session.host, args, {
    cwd: prints ? compilerFolder : scratch,
    env: { LC_ALL: 'C' },
  });
  if (status !== 0) {
    const hint = /version/.test(stderr)
      ? '\nCTEST_COVERAGE_COMMAND must belong to the compiler: its own gcov, or llvm-cov for Clang.'
      : '';
    throw new UserError(
      `${basename(command[0])} cannot read ${data}:\n${(failure ?? trim(stderr)).replace(/^/gm, ' ')}${hint}`,
    );
  }
  const names = files.list(scratch);
  if (names.some((name) => name.endsWith('.json.gz')))
    throw new UserError('CTEST_COVERAGE_EXTRA_FLAGS must leave the reports of gcov as text.');
  const written = names.map((name) => files.read(`${scratch}/${name}`));
  files.remove(scratch);
  return [...written, ...stdout.split(/^(?= *-: *0:Source:)/m)];
}

export function countWithGcov(session: Session, dataFiles: readonly Bytes[], counts: Counts, sources: Sources): void {
  const command = gcovCommand(session);
  for (const data of dataFiles) {
    const folder = sources.compilerFolder(data);
    for (const text of reportsOf(session, command, data, folder)) {
      const source = /^ *-: *0:Source:(.*)/.exec(text)?.[1];
      const path = source && absolute(source, folder);
      if (!path || !sources.counts(path)) continue;
      const file = counts.of(path);
      for (const [line, count] of readReport(text)) file.add(line, count);
    }
  }
}
