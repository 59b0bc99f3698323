// Asks the pkg-config program.

import type { Bytes } from '../../../base/bytes';
import { joinShellWords } from '../../../base/shell';
import { type RunOptions, type RunResult, runProgram } from '../../../host/process';
import type { Context } from '../../../model/context';

export class PkgConfigProgram {
  private readonly command: readonly Bytes[];
  private readonly options: RunOptions;

  /** `folders` are searched before its own. */
  constructor(
    private readonly cx: Context,
    folders: readonly Bytes[],
  ) {
    const env = {
      PKG_CONFIG_PATH: folders.join(':'),
      PKG_CONFIG_ALLOW_SYSTEM_LIBS: '1',
      PKG_CONFIG_ALLOW_SYSTEM_CFLAGS: '1',
    };
    this.command = [cx.text('PKG_CONFIG_EXECUTABLE'), ...cx.list('PKG_CONFIG_ARGN')];
    this.options = { env, readOnly: true };
  }

  run(...args: readonly Bytes[]): RunResult {
    return this.ask([...this.command, ...args]);
  }

  /** What it prints for each list of arguments; nothing where it fails. */
  answers(questions: readonly (readonly Bytes[])[]): Bytes[] {
    // A shell starts many short programs faster than Node.js does.
    const script = questions.map((args) => `"$@" ${joinShellWords(args)}; printf '%s\\0' " $?"`).join('\n');
    const outputs = this.ask(['/bin/sh', '-c', script, 'sh', ...this.command]).stdout.split('\0');
    return questions.map((_, at) => (outputs[at]?.endsWith(' 0') ? outputs[at].slice(0, -2) : ''));
  }

  private ask(command: readonly Bytes[]): RunResult {
    return runProgram(this.cx.host, command, this.options);
  }
}
