// What the system's own programs say their version is, kept per user.

import type { Bytes } from '../../base/bytes';
import { basename } from '../../base/paths';
import { probesOf } from '../../checks/probes';
import { isElfFile } from '../../host/elf';
import type { RunResult } from '../../host/process';
import type { Context } from '../../model/context';

const SYSTEM_PROGRAM = /^(?:\/usr)?\/bin\/[^/]+$/;
const ASKS_THE_VERSION = /^(?:--version|-V:version)$/;
const LOADER_SETTINGS = ['LD_LIBRARY_PATH', 'LD_PRELOAD', 'PERL5LIB', 'PERL5OPT'];

/** A script, or a link to a program of another name, may stand for whichever version is selected. */
function inputsOf({ files }: Context, program: Bytes): Bytes[] | undefined {
  const isItself = files.realPath(program)?.replace(/^\/usr/, '') === `/bin/${basename(program)}` && isElfFile(program);
  return isItself ? [program, '/etc/ld.so.cache'] : undefined;
}

/** Calls `run`, unless the command only asks for a version that is known. */
export function recallVersion(cx: Context, command: readonly Bytes[], run: () => RunResult): RunResult {
  const [program, question] = command;
  const isPlain = command.length === 2 && SYSTEM_PROGRAM.test(program) && ASKS_THE_VERSION.test(question);
  if (!isPlain || LOADER_SETTINGS.some((name) => cx.host.env.get(name))) return run();
  const informant = { identity: `version of ${program}`, inputs: () => inputsOf(cx, program) };
  return probesOf(cx).notebook?.answer(informant, question, run, ({ status }) => status === 0) ?? run();
}
