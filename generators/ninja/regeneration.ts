// The steps through which build.ninja keeps itself up to date.

import type { Bytes } from '../../lib/base/bytes';
import { relative } from '../../lib/base/paths';
import { quoteForShell } from '../../lib/base/shell';
import type { Host } from '../../lib/host/host';
import { runProgram } from '../../lib/host/process';
import type { Project } from '../../lib/model/project';
import type { Regeneration } from '../common/back-end';
import type { OutputFiles } from '../common/output-files';
import { binding, escapeValue } from './syntax';

export interface Names {
  readonly top: Bytes;
  /** Each with a space before it. */
  paths(paths: readonly Bytes[]): Bytes;
  /** Whether no step or goal has the name. */
  isFree(path: Bytes): boolean;
}

/** `buildFiles` are those that Ninja may be started on. */
export function regenerationSteps(
  { command, inputs, globs }: Regeneration,
  buildFiles: readonly Bytes[],
  output: OutputFiles,
  names: Names,
): Bytes {
  const step = (outputs: readonly Bytes[], needs: readonly Bytes[], run: Bytes, say: string): Bytes =>
    `build${names.paths(outputs)}: custom |${names.paths(needs)}\n  ${binding('run', escapeValue(run))}  say = ${say}\n  generator = 1\n  pool = console\n`;
  const phony = (paths: readonly Bytes[]): Bytes => `build${names.paths(paths)}: phony\n`;
  const lost = `${names.top}/CMakeFiles/files.lost`;
  const always = `${names.top}/CMakeFiles/globs.always`;
  const watched = new Set(inputs);
  const generated = [...output.paths].filter((path) => names.isFree(path) && !watched.has(path));
  output.files.replaceIfDifferent(lost, '');
  return [
    // A step without inputs runs only when one of its outputs is missing, so an edit to these files starts nothing.
    step([lost, ...generated], [], `touch ${quoteForShell(lost)}`, 'A generated file is missing'),
    globs
      ? `${phony([always])}${step([globs.stamp], [always], globs.command, 'Checking globbed folders')}  restat = 1\n`
      : '',
    step(buildFiles, [...inputs, lost, ...(globs ? [globs.stamp] : [])], command, 'Re-running tsmake'),
    // With a rule of its own, a file that has been deleted counts as changed.
    phony(inputs.filter((path) => names.isFree(path))),
  ].join('');
}

/** Ninja's log would otherwise still say that the build files are older than their inputs. */
export function noteRegeneration(
  { binaryDir, root }: Project,
  regeneration: Regeneration | undefined,
  buildFiles: readonly Bytes[],
  host: Host,
): void {
  if (!regeneration || regeneration.duringBuild || !host.files.exists(`${binaryDir}/.ninja_log`)) return;
  const names = [...buildFiles, ...(regeneration.globs ? [regeneration.globs.stamp] : [])];
  const command = [root.text('CMAKE_MAKE_PROGRAM'), '-t', 'restat', ...names.map((path) => relative(binaryDir, path))];
  runProgram(host, command, { cwd: binaryDir, readOnly: true });
}
