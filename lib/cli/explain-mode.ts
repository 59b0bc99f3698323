// Answers a question about a configured build folder, and leaves the folder as it is.

import { type Bytes, toValidUtf8 } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { Reporter } from '../diagnostics/reporter';
import { parseOptions } from '../driver/option-parser';
import { openBuildFolder } from '../driver/questions';
import { type Answer, SHORT_LIST } from '../explain/answer';
import { type BuiltFolder, openBuiltFolder } from '../explain/built/folder';
import { explainChanged } from '../explain/changed';
import { explainCommand } from '../explain/command';
import { diffFolders } from '../explain/compare/diff';
import { verifyFolder } from '../explain/compare/verify';
import { namingConfiguration, splitGoals, watchingPlans } from '../explain/configuration';
import { writeReport } from '../explain/html';
import { explainRebuild } from '../explain/rebuild';
import { listVariables } from '../explain/variables';
import { explainWhy } from '../explain/why/name';
import type { Host } from '../host/host';
import { fullPath } from '../language/values/file-names';
import { DEFAULT_GENERATOR } from '../model/generators';
import type { Installation } from '../model/project';
import { enterPresetOf } from '../presets';
import type { BuildFolder } from '../record/replay';
import { withDoubts } from '../record/replay';
import { EXPLAIN_OPTIONS, type ExplainLine } from './explain-options';

/** As with diff(1), 1 says that there is a difference. */
const EXIT_CODE_OF_A_FAILED_COMPARISON = 2;

const ABOUT_TARGETS = ['--why', '--why-rebuild', '--command'];

function checkCombination({ question = '--why', subject, target, folder }: ExplainLine): void {
  if (subject === undefined && ['--why', '--command', '--html', '--diff'].includes(question))
    throw new UserError(`${question} needs a value that is not empty.`);
  if (target !== undefined && !ABOUT_TARGETS.includes(question))
    throw new UserError('--target goes with --why, --why-rebuild or --command.');
  if (folder !== undefined && question !== '--variables') throw new UserError('--folder goes with --variables.');
}

function answerOf(line: ExplainLine, folder: BuildFolder, installation: Installation): Answer {
  const { question, subject, target, config } = line;
  if (question === '--variables') return listVariables(folder, subject, line.folder);
  if (question === '--why-rebuild') return explainRebuild(folder, target);
  if (question === '--verify') return verifyFolder(folder, subject, installation, config);
  if (subject === undefined) return explainChanged(folder, DEFAULT_GENERATOR);
  if (question === '--command') return explainCommand(folder, subject, target, config);
  if (question === '--html')
    return writeReport(folder, fullPath(subject, folder.host.cwd, folder.host), installation.root);
  return explainWhy(folder, subject, target);
}

/** The folder of -B or of a preset comes first, and a bare one second. */
function diffOf(
  { subject = '', config }: ExplainLine,
  named: Bytes | undefined,
  bare: Bytes | undefined,
  host: Host,
  installation: Installation,
): Answer {
  if (named === undefined && bare === undefined)
    throw new UserError('--diff needs two build folders: --diff <build> <build>');
  const [first, second] = bare === undefined ? [named ?? '', subject] : [subject, bare];
  const open = (name: Bytes): BuiltFolder => openBuiltFolder(fullPath(name, host.cwd, host), host);
  return diffFolders({
    folders: { first: open(first), second: open(second) },
    names: { first, second },
    installation,
    config,
  });
}

function print({ data, lines, caveats, exitCode = 0 }: Answer, line: ExplainLine, host: Host): number {
  // JSON is UTF-8, whatever the project's bytes are.
  const json = (): Bytes => toValidUtf8(JSON.stringify({ ...data, caveats }, null, 2));
  host.print('stdout', `${line.json ? json() : lines(line.all ? Infinity : SHORT_LIST).join('\n')}\n`);
  if (!line.json) for (const caveat of caveats) host.print('stderr', `Note: ${caveat}\n`);
  return exitCode;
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
  const ask = (): Answer => {
    if (line.question === '--diff') return diffOf(line, line.buildFolder ?? preset, bare, host, installation);
    const binaryDir = fullPath(line.buildFolder ?? bare ?? preset ?? '.', host.cwd, host);
    // The next build is run in the shell's environment.
    const reusesPreset = line.preset === undefined && line.question !== '--why-rebuild';
    const warning = reusesPreset ? enterPresetOf(binaryDir, host) : undefined;
    if (warning) new Reporter(host.print).warning(warning);
    const namesGoals = ABOUT_TARGETS.includes(line.question ?? '--why');
    const asked = namesGoals
      ? { ...line, ...splitGoals(openBuiltFolder(binaryDir, host), line, line.question !== '--command') }
      : line;
    const [folder, planned] = watchingPlans(
      openBuildFolder(binaryDir, host, installation, line.runPrograms, asked.config),
    );
    const answer = (): Answer => withDoubts(folder, () => answerOf(asked, folder, installation));
    return namesGoals ? namingConfiguration(planned, answer, line.question === '--command' ? '# ' : '') : answer();
  };
  try {
    return print(ask(), line, host);
  } catch (error) {
    if (!(error instanceof UserError) || (line.question !== '--diff' && line.question !== '--verify')) throw error;
    new Reporter(host.print).error(error.message, error.backtrace);
    return EXIT_CODE_OF_A_FAILED_COMPARISON;
  }
}
