// Asks the pkg-config program.

import { type Bytes, trim } from '../../../base/bytes';
import { joinShellWords } from '../../../base/shell';
import { type RunOptions, type RunResult, runProgram } from '../../../host/process';
import type { Context } from '../../../model/context';
import type { Part } from '../../../model/project';

const versions: Part<Map<Bytes, Bytes | undefined>> = () => new Map();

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

  /** Undefined if it does not run. Projects look for pkg-config once for each package, and it is asked once. */
  version(): Bytes | undefined {
    const known = this.cx.project.part(versions);
    const { files, env } = this.cx.host;
    const key = [...this.command, files.stat(this.command[0])?.ctimeMs, ...env].join('\0');
    if (known.get(key) === undefined) {
      const { status, stdout } = this.run('--version');
      known.set(key, status === 0 ? trim(stdout) : undefined);
    }
    return known.get(key);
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
