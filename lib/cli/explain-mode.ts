// Answers a question about a configured build folder, and leaves the folder as it is.

import { type Bytes, toValidUtf8 } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { parseOptions } from '../driver/option-parser';
import { openBuildFolder } from '../driver/questions';
import type { Answer } from '../explain/answer';
import { explainChanged } from '../explain/changed';
import { explainCommand } from '../explain/command';
import { writeReport } from '../explain/html';
import { listVariables } from '../explain/variables';
import { explainFlag } from '../explain/why-flag';
import { explainName } from '../explain/why-name';
import type { Host } from '../host/host';
import { fullPath } from '../language/values/file-names';
import { DEFAULT_GENERATOR } from '../model/generators';
import type { Installation } from '../model/project';
import type { BuildFolder } from '../record/replay';
import { withDoubts } from '../record/replay';
import { EXPLAIN_OPTIONS, type ExplainLine } from './explain-options';

/** How many items a list shows without --all. */
const SHORT_LIST = 20;

function checkCombination({ question, subject, target, folder }: ExplainLine): void {
  if (subject === undefined && question !== '--changed' && question !== '--variables')
    throw new UserError(`${question} needs a value that is not empty.`);
  if (target !== undefined && question !== '--why' && question !== '--command')
    throw new UserError('--target goes with --why or --command.');
  if (folder !== undefined && question !== '--variables') throw new UserError('--folder goes with --variables.');
}

function answerOf(
  { question, subject, target, folder: where }: ExplainLine,
  folder: BuildFolder,
  { root }: Installation,
): Answer {
  if (subject === undefined || question === '--variables') {
    return question === '--variables'
      ? listVariables(folder, subject, where)
      : explainChanged(folder, DEFAULT_GENERATOR);
  }
  if (question === '--command') return explainCommand(folder, subject, target);
  if (question === '--html') return writeReport(folder, fullPath(subject, folder.host.cwd, folder.host), root);
  return target === undefined ? explainName(folder, subject) : explainFlag(folder, subject, target);
}

/** `folderOfPreset` also gives the host the preset's environment. */
export function runExplainMode(
  args: readonly Bytes[],
  host: Host,
  installation: Installation,
  folderOfPreset: (name: Bytes) => Bytes | undefined,
): number {
  const line: ExplainLine = {};
  const [bare, stray] = parseOptions(EXPLAIN_OPTIONS, args, line);
  const extra = line.buildFolder === undefined ? stray : bare;
  if (extra !== undefined) throw new UserError(`Unexpected argument "${extra}". See --help.`);
  checkCombination(line);
  const preset = line.preset === undefined ? undefined : folderOfPreset(line.preset);
  const binaryDir = fullPath(line.buildFolder ?? bare ?? preset ?? '.', host.cwd, host);
  const folder = openBuildFolder(binaryDir, host, installation, line.runPrograms, line.config);
  const { data, lines, caveats } = withDoubts(folder, () => answerOf(line, folder, installation));
  // JSON is UTF-8, whatever the project's bytes are.
  const json = (): Bytes => toValidUtf8(JSON.stringify({ ...data, caveats }, null, 2));
  host.print('stdout', `${line.json ? json() : lines(line.all ? Infinity : SHORT_LIST).join('\n')}\n`);
  if (!line.json) for (const caveat of caveats) host.print('stderr', `Note: ${caveat}\n`);
  return 0;
}
