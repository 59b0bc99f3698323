import type { Bytes } from '../../../base/bytes';
import { joinShellWords } from '../../../base/shell';
import { FatalError } from '../../../diagnostics/errors';
import type { OpenFile } from '../../../host/disk';
import { subcommands } from '../../../language/keywords';
import { bracketArgument } from '../../../language/syntax/quote';
import type { Context } from '../../../model/context';
import { type Details, parseDetails, SOURCE_KEYWORDS, splitCommands } from '../details';
import { Job, runCommand } from '../sources/job';
import { downloadOnce, methodOf } from '../sources/methods';

export const STEP_COMMAND = '__tsmake_external_step';
const MOST_LOG_BYTES_SHOWN = 10_240;

function scriptFor(args: readonly Bytes[]): Bytes {
  return `include(ExternalProject)\n${STEP_COMMAND}(\n${args.map((word) => `  ${bracketArgument(word)}\n`).join('')})\n`;
}

export function sourceScript(
  action: 'download' | 'update' | 'update_disconnected',
  name: Bytes,
  details: Details,
): Bytes {
  return scriptFor([action, name, ...details.toArguments(SOURCE_KEYWORDS)]);
}

/** `stem` is the path of the logs, less their endings. */
export function loggingScript(stem: Bytes, details: Details, commands: readonly (readonly Bytes[])[]): Bytes {
  const switches = [details.isTrue('LOG_MERGED_STDOUTERR'), details.isTrue('LOG_OUTPUT_ON_FAILURE')].map(String);
  return scriptFor(['logged', stem, ...switches, ...commands.flatMap((command) => ['COMMAND', ...command])]);
}

function download([, name, ...options]: readonly Bytes[], cx: Context): void {
  const details = parseDetails(options);
  const method = methodOf(details);
  // A checkout may hold the user's work, while an archive must be unpacked anew for the patch step that follows.
  if (method) downloadOnce(new Job(cx, name, details, false), method, method.update === undefined);
}

function update([action, name, ...options]: readonly Bytes[], cx: Context): void {
  const details = parseDetails(options);
  methodOf(details)?.update?.(new Job(cx, name, details, false), action === 'update');
}

function openLog(cx: Context, path: Bytes): OpenFile {
  cx.files.write(path, '');
  return cx.files.open(path, 'append');
}

function logged([, stem, merged, showsFailure, ...words]: readonly Bytes[], cx: Context): void {
  const paths = merged === 'true' ? [`${stem}.log`] : [`${stem}-out.log`, `${stem}-err.log`];
  const logs = paths.map((path) => openLog(cx, path));
  const failed = splitCommands(words).find(
    (command) => runCommand(cx, command, cx.host.cwd, logs[0], logs[logs.length - 1]) !== '0',
  );
  for (const log of logs) log.close();
  if (!failed) {
    cx.reporter.status(`The output is in ${paths.join(' and ')}`);
    return;
  }
  if (showsFailure === 'true')
    for (const path of paths) cx.reporter.write('stderr', cx.files.read(path).slice(-MOST_LOG_BYTES_SHOWN));
  throw new FatalError(`This command failed:\n ${joinShellWords(failed)}\nIts output is in:\n ${paths.join('\n ')}`);
}

export const runStep = subcommands<Context>({ download, update, update_disconnected: update, logged });
