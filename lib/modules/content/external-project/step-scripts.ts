// Scripts that call back into tsmake at build time: to download, update and patch, and to run commands with a log.

import type { Bytes } from '../../../base/bytes';
import { maskCredentials } from '../../../base/credentials';
import { FatalError } from '../../../diagnostics/errors';
import type { OpenFile } from '../../../host/disk';
import { form, overloaded } from '../../../language/declarations';
import { bracketArgument } from '../../../language/syntax/quote';
import type { Context } from '../../../model/context';
import { type Details, expandWord, parseDetails, SOURCE_KEYWORDS, splitCommands } from '../details';
import { commandText } from '../sources/adopt';
import { CMakeStamps } from '../sources/cmake-stamps';
import { Job, runCommand, showCommand } from '../sources/job';
import { methodOf } from '../sources/methods';
import { download, hasSources, patch, reportAside } from '../sources/steps';
import { lastChange } from '../sources/trees';
import { localPathOf } from '../sources/url';

export const STEP_COMMAND = '__tsmake_external_step';
const MOST_LOG_BYTES_SHOWN = 10_240;

function scriptFor(args: readonly Bytes[]): Bytes {
  return `include(ExternalProject)\n${STEP_COMMAND}(\n${args.map((word) => `  ${bracketArgument(word)}\n`).join('')})\n`;
}

export type SourceAction = 'download' | `${'update' | 'patch'}${'' | '_disconnected'}`;

export function sourceScript(action: SourceAction, name: Bytes, details: Details): Bytes {
  // A login that the step does not use is not written down.
  const keywords = SOURCE_KEYWORDS.filter((keyword) => details.has('URL') || !keyword.startsWith('HTTP_'));
  if (!action.startsWith('patch')) return scriptFor([action, name, ...details.toArguments(keywords)]);
  const commands = JSON.stringify(details.words('PATCH_COMMAND').map((word) => expandWord(details, word)));
  const repository = details.toArguments(['GIT_REPOSITORY']).map(maskCredentials);
  const options = details.toArguments(['SOURCE_DIR', 'STAMP_DIR', 'KEPT_FILE', 'PATCH_COMMAND']);
  return scriptFor(['patch', name, commands, ...repository, ...options]);
}

/** Whether others must not read such a script. */
export function isPrivate(script: Bytes): boolean {
  return maskCredentials(script) !== script || /\[(?:HTTP_(?:USERNAME|HEADER)|\w+_PASSWORD|GIT_CONFIG)\]/.test(script);
}

/** `stem` is the path of the logs, less their endings. */
export function loggingScript(stem: Bytes, details: Details, commands: readonly (readonly Bytes[])[]): Bytes {
  const switches = [details.isTrue('LOG_MERGED_STDOUTERR'), details.isTrue('LOG_OUTPUT_ON_FAILURE')].map(String);
  return scriptFor(['logged', stem, ...switches, ...commands.flatMap((command) => ['COMMAND', ...command])]);
}

function jobOf(cx: Context, [, name, ...options]: readonly Bytes[]): Job {
  const details = parseDetails(options);
  return new Job(cx, name, details, [new CMakeStamps(cx.files, details.text('STAMP_DIR'), name, true)], false);
}

/** After a clean, or a change to a local archive, the later steps expect files as they are in the archive. */
function needsUnpacking(job: Job): boolean {
  if (methodOf(job.details).keyword !== 'URL') return false;
  const local = localPathOf(job.details);
  const isNewer = local !== undefined && lastChange(job.cx.files, local) > (job.receipt.facts?.time ?? 0);
  return job.stamps[0].finished('download') === 0 || (isNewer && job.cx.files.exists(local));
}

/** The build runs this again whenever its command changes, as it does when tsmake takes a folder over. */
function downloadStep(args: readonly Bytes[], cx: Context): void {
  const job = jobOf(cx, args);
  const method = methodOf(job.details);
  if (hasSources(job, method) && !needsUnpacking(job)) {
    job.receipt.note({ wasKept: true });
    return;
  }
  try {
    download(job, method);
  } finally {
    reportAside(job);
  }
}

function updateStep(args: readonly Bytes[], cx: Context): void {
  const job = jobOf(cx, args);
  methodOf(job.details).update?.(job, args[0] === 'update');
}

/** Sources that the download step kept have their patch already, and few patches apply twice. */
function patchStep([action, name, commands, ...options]: readonly Bytes[], cx: Context): void {
  const job = jobOf(cx, [action, name, ...options]);
  const command = commandText(job.details.words('PATCH_COMMAND'));
  const isDone = job.receipt.facts?.wasKept && job.receipt.holds('patch', command);
  if (!isDone) {
    patch(job, command, () => {
      for (const line of splitCommands(JSON.parse(commands))) job.run(line);
    });
  }
  job.receipt.note({ wasKept: false });
}

function openLog(cx: Context, path: Bytes): OpenFile {
  cx.files.write(path, '');
  return cx.files.open(path, 'append');
}

function logged([, stem, merged, showsFailure, ...words]: readonly Bytes[], cx: Context): void {
  const paths = merged === 'true' ? [`${stem}.log`] : [`${stem}-out.log`, `${stem}-err.log`];
  const logs = paths.map((path) => openLog(cx, path));
  // As in CMake, a logged command loses its empty arguments.
  const failed = splitCommands(words.filter(Boolean)).find(
    (command) => runCommand(cx, command, cx.host.cwd, logs[0], logs[logs.length - 1]) !== '0',
  );
  for (const log of logs) log.close();
  if (!failed) {
    cx.reporter.status(`The output is in ${paths.join(' and ')}`);
    return;
  }
  if (showsFailure === 'true')
    for (const path of paths) cx.reporter.write('stderr', cx.files.read(path).slice(-MOST_LOG_BYTES_SHOWN));
  throw new FatalError(`This command failed:\n ${showCommand(failed)}\nIts output is in:\n ${paths.join('\n ')}`);
}

export const runStep = overloaded<Context>('What the scripts of the steps call.', [
  form('download <name> [<option>...]', 'Fetches the sources.', downloadStep),
  form('update|update_disconnected <name> [<option>...]', 'Brings them up to date.', updateStep),
  form('patch <name> [<option>...]', 'Patches them.', patchStep),
  form('logged <argument>...', 'Runs commands with their output in files.', logged),
]);
