// Asks the pkg-config program, or recalls what it said while its files were as they are now.

import { type Bytes, trim } from '../../../base/bytes';
import { basename, normalize } from '../../../base/paths';
import { joinShellWords, splitShellWords } from '../../../base/shell';
import type { Informant } from '../../../checks/cache/notebook';
import { probesOf } from '../../../checks/probes';
import { isElfFile } from '../../../host/elf';
import { type RunOptions, type RunResult, runProgram, runUnrecorded } from '../../../host/process';
import type { Context } from '../../../model/context';

/** With a target triple in its name, it would read a personality file too. */
const PLAIN_NAME = /^(?:pkg-config|pkgconf)$/;
const READ_VARIABLE = /^(?:PKG_CONFIG\w*|DESTDIR|LIBRARY_PATH|CPATH|\w+_INCLUDE_PATH|HOME|XDG_DATA_\w+|LD_\w+)$/;
/** A module may be named by the path of its file, which can lie anywhere. */
const NAMES_A_FILE = /\.pc\b/;
const REQUIRES_A_FILE = /^Requires.*\.pc\b/m;

export class PkgConfigProgram implements Informant {
  readonly identity: Bytes;
  private readonly command: readonly Bytes[];
  private readonly options: RunOptions;

  /** `folders` are searched before its own. */
  constructor(
    private readonly cx: Context,
    private readonly folders: readonly Bytes[],
  ) {
    const env = {
      PKG_CONFIG_PATH: folders.join(':'),
      PKG_CONFIG_ALLOW_SYSTEM_LIBS: '1',
      PKG_CONFIG_ALLOW_SYSTEM_CFLAGS: '1',
    };
    this.command = [cx.text('PKG_CONFIG_EXECUTABLE'), ...cx.list('PKG_CONFIG_ARGN')];
    this.options = { env, readOnly: true };
    const inherited = [...cx.host.env].filter(([name]) => READ_VARIABLE.test(name)).sort();
    this.identity = JSON.stringify([this.command, env, inherited]);
  }

  run(...args: readonly Bytes[]): RunResult {
    return this.ask([...this.command, ...args]);
  }

  /** The words that each list of arguments gets for an answer. */
  answers(questions: readonly (readonly Bytes[])[]): Bytes[][] {
    // A shell starts many short programs faster than Node.js does.
    const script = questions.map((args) => `"$@" ${joinShellWords(args)}; printf '%s\\0' " $?"`).join('\n');
    const outputs = this.ask(['/bin/sh', '-c', script, 'sh', ...this.command]).stdout.split('\0');
    return questions.map((_, at) => splitShellWords((outputs[at] ?? '').replace(/ \d+$/, '')));
  }

  inputs(): Bytes[] | undefined {
    const { files, host } = this.cx;
    const [program, ...extra] = this.command;
    const isPlain = program.startsWith('/') && PLAIN_NAME.test(basename(program)) && isElfFile(program);
    if (!isPlain || extra.length > 0 || host.env.has('PKG_CONFIG_LOG')) return undefined;
    const own = runUnrecorded(host, [program, '--variable=pc_path', 'pkg-config'], this.options);
    const listed = `${host.env.get('PKG_CONFIG_LIBDIR') ?? ''}:${trim(own.stdout)}`.split(':');
    const folders = [...new Set([...this.folders, ...listed].filter(Boolean))];
    if (own.status !== 0 || !folders.every((folder) => folder.startsWith('/'))) return undefined;
    const modules = folders.flatMap((folder) => files.list(folder).map((name) => `${folder}/${name}`));
    if (modules.some((path) => REQUIRES_A_FILE.test(files.tryRead(path) ?? ''))) return undefined;
    return [program, ...folders.map(normalize), ...modules];
  }

  private ask(command: readonly Bytes[]): RunResult {
    const question = command.join('\0');
    const recall = (run: () => RunResult): RunResult => {
      const notebook = NAMES_A_FILE.test(question) ? undefined : probesOf(this.cx).notebook;
      return notebook?.answer(this, question, run, isLasting) ?? run();
    };
    return runProgram(this.cx.host, command, this.options, recall);
  }
}

/** It ends with 1 when it lacks a module. Anything else, here or in a list of answers, is an accident. */
function isLasting({ status, stdout }: RunResult): boolean {
  return (status === 0 || status === 1) && !/ (?![01]\0)\d+\0/.test(stdout);
}
