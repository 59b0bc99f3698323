// What getting one dependency's sources works with, while configuring or in a build step.

import type { Bytes } from '../../../base/bytes';
import { hasCredentials, maskCredentials } from '../../../base/credentials';
import { isShellOperator, quoteForShell } from '../../../base/shell';
import { FatalError } from '../../../diagnostics/errors';
import { describeEnding, type Outlet, runPipeline } from '../../../host/pipeline';
import type { Context } from '../../../model/context';
import type { Details } from '../details';
import type { CMakeStamps, SourceStep } from './cmake-stamps';
import { Receipt } from './receipt';

/** A command in which `&&`, `>` and their kin work as they do in a build rule. */
function withShellOperators(command: readonly Bytes[]): readonly Bytes[] {
  if (!command.some(isShellOperator)) return command;
  return ['/bin/sh', '-c', command.map((word) => (isShellOperator(word) ? word : quoteForShell(word))).join(' ')];
}

/** Returns '0', or another exit code, or the reason why there is none. */
export function runCommand(cx: Context, command: readonly Bytes[], cwd: Bytes, stdout: Outlet, stderr: Outlet): Bytes {
  const pipeline = { commands: [withShellOperators(command)], stdin: 0, stdout, stderr, timeoutSeconds: undefined };
  const result = runPipeline(cx.host.fork(cwd), pipeline);
  return result === 'timeout' ? result : describeEnding(result[0]);
}

const SECRET_OPTION = /^(?:--(?:http-|ftp-)?password|--oauth2-bearer)$/;
const SECRET_HEADER = /^((?:--header=|-H)?[\w.=-]*(?:authorization|cookie|token|api-?key): *).+/is;

/** For the message of a failure. */
export function showCommand(command: readonly Bytes[]): Bytes {
  const isSecret = (word: Bytes, option: Bytes = ''): boolean =>
    SECRET_OPTION.test(option) || (/^(?:-u|--user)$/.test(option) && word.includes(':'));
  const masked = (word: Bytes): Bytes => quoteForShell(maskCredentials(word).replace(SECRET_HEADER, '$1...'));
  return command.map((word, at) => (isSecret(word, command[at - 1]) ? '...' : masked(word))).join(' ');
}

export class Job {
  /** What a quiet job has held back. A failure shows it. */
  private heldBack: Bytes = '';
  readonly receipt: Receipt;
  /** Where a download has moved what it replaced. */
  aside: Bytes | undefined;

  /** `stamps` are the places where CMake may have its records. It would look in the first. */
  constructor(
    readonly cx: Context,
    readonly name: Bytes,
    readonly details: Details,
    readonly stamps: readonly CMakeStamps[],
    private readonly quiet: boolean,
  ) {
    this.receipt = new Receipt(this);
  }

  get sourceDir(): Bytes {
    return this.details.text('SOURCE_DIR');
  }

  /** What a download makes and replaces. */
  get product(): Bytes {
    return this.details.text('KEPT_FILE') || this.sourceDir;
  }

  /** Whether the address of the repository has one. */
  get hasLogin(): boolean {
    return hasCredentials(this.details.text('GIT_REPOSITORY') || this.details.text('HG_REPOSITORY'));
  }

  /** Notes, for tsmake and for CMake, that a step and those after it are to be done again. */
  forget(step: SourceStep): void {
    this.receipt.note({ patch: undefined, ...(step === 'patch' ? {} : { update: undefined }) });
    for (const stamps of this.stamps) stamps.forget(step);
  }

  say(text: Bytes): void {
    if (!this.quiet) this.cx.reporter.status(text);
  }

  fail(reason: string): never {
    const output = maskCredentials(this.heldBack).replace(/^(?=.)/gm, ' ');
    throw new FatalError(`Cannot get "${this.name}": ${reason}\n${output}`.trimEnd());
  }

  succeeds(command: readonly Bytes[], cwd: Bytes = this.sourceDir): boolean {
    return this.attempt(command, cwd) === '0';
  }

  run(command: readonly Bytes[], cwd: Bytes = this.sourceDir): void {
    const result = this.attempt(command, cwd);
    if (result === '0') return;
    this.fail(
      `this command failed (${/^\d/.test(result) ? `exit code ${result}` : result}):\n ${showCommand(command)}`,
    );
  }

  private attempt(command: readonly Bytes[], cwd: Bytes): Bytes {
    const { cx } = this;
    const holder: Outlet = {
      write: (text) => {
        this.heldBack += text;
      },
    };
    // git names submodules by addresses that have the repository's login.
    const onlyShows = !this.hasLogin;
    const [stdout, stderr] = (['stdout', 'stderr'] as const).map(
      (shows): Outlet =>
        this.quiet
          ? holder
          : { shows, onlyShows, write: (text) => cx.reporter.write(shows, onlyShows ? text : maskCredentials(text)) },
    );
    return runCommand(cx, command, cwd, stdout, stderr);
  }
}
