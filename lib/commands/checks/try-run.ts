// try_run(). Only the building can be cached or guessed: the program itself runs every time, and once.

import type { Bytes } from '../../base/bytes';
import { basename, dirname } from '../../base/paths';
import { splitShellWords } from '../../base/shell';
import type { ProbeResult } from '../../checks/run/probe';
import { builtInRunnerOf } from '../../checks/runner';
import { UserError } from '../../diagnostics/errors';
import { setAdvanced } from '../../enable/saved-facts';
import { runProgram } from '../../host/process';
import { form, overloaded } from '../../language/declarations';
import { parseKeywords } from '../../language/keywords';
import { quoteArgument } from '../../language/syntax/quote';
import { truth } from '../../language/values/truth';
import type { Context } from '../../model/context';
import type { Part } from '../../model/project';
import { refuseInScript } from '../project/project';
import {
  COMPILE_HELP,
  copyProduct,
  SOURCE_SCHEMA,
  splitPositional,
  storeResult,
  testBuildOf,
  warnOfStrays,
} from './try-arguments';

const SCHEMA = {
  ...SOURCE_SCHEMA,
  COMPILE_OUTPUT_VARIABLE: 'value <out>: Gets what the build printed.',
  RUN_OUTPUT_VARIABLE: 'value <out>: Gets what the program printed.',
  RUN_OUTPUT_STDOUT_VARIABLE: 'value <out>: Gets its standard output.',
  RUN_OUTPUT_STDERR_VARIABLE: 'value <out>: Gets its standard error.',
  WORKING_DIRECTORY: 'value <folder>: Where it runs.',
  ARGS: 'list <argument>: For the program.',
} as const;

export interface Launch {
  /** The variable for the exit code. */
  readonly variable: Bytes;
  readonly args?: readonly Bytes[];
  readonly cwd?: Bytes;
  /** Which of the program's output is read. */
  readonly captures?: 'merged' | 'separate';
  readonly noCache?: boolean;
}

export interface Ran {
  readonly exitCode: Bytes;
  /** Both streams, unless they are captured separately. */
  readonly stdout: Bytes;
  readonly stderr: Bytes;
}

export const UNANSWERED = 'PLEASE_FILL_OUT';
const SIGNAL_NAMES: Readonly<Record<string, Bytes>> = {
  SIGSEGV: 'Segmentation fault',
  SIGILL: 'Illegal instruction',
  SIGFPE: 'Floating-point exception',
  SIGBUS: 'Bus error',
  SIGABRT: 'Subprocess aborted',
};

/** The text of TryRunResults.cmake so far. */
const questions: Part<Bytes[]> = () => [];

/** When cross-compiling with no emulator, the user supplies what the program would have done. */
function askUser(cx: Context, { variable, captures }: Launch, binary: Bytes): Ran {
  const streams = captures === 'separate' ? ['_STDOUT', '_STDERR'] : captures ? [''] : [];
  const names = [variable, ...streams.map((stream) => `${variable}__TRYRUN_OUTPUT${stream}`)];
  const unanswered = names.filter((name) => (cx.get(name) ?? UNANSWERED).startsWith(UNANSWERED));
  if (unanswered.length > 0) {
    const program = `${cx.project.binaryDir}/CMakeFiles/cmTC-${variable}`;
    const form = `${cx.project.binaryDir}/TryRunResults.cmake`;
    cx.files.replace(program, binary, 0o755);
    const lines = cx.project.part(questions);
    lines.push(`# Run ${program.replaceAll('\n', ' ')} on the target, and fill in its exit code and output.\n`);
    for (const name of unanswered) {
      const placeholder = `${UNANSWERED}-${name === variable ? 'FAILED_TO_RUN' : 'NOTFOUND'}`;
      setAdvanced(cx, name, placeholder, 'STRING', 'What a program of try_run() does on the target.');
      lines.push(`set(${quoteArgument(name)} "${placeholder}" CACHE STRING "Result of try_run()" FORCE)\n`);
    }
    cx.files.replace(form, lines.join(''));
    cx.reporter.error(
      `A program built for another system cannot run here. Set CMAKE_CROSSCOMPILING_EMULATOR, or set ${unanswered.join(' and ')}: fill in ${form} and pass it with -C.`,
      cx.backtrace(),
    );
  }
  const [exitCode, stdout = '', stderr = ''] = names.map((name) => cx.text(name));
  return { exitCode, stdout, stderr };
}

/** Runs a program that a check built, and stores its exit code. */
export function launchProduct(cx: Context, launch: Launch, binary: Bytes, companions: ProbeResult['companions']): Ran {
  const emulator = cx.isOn('CMAKE_CROSSCOMPILING') ? cx.list('CMAKE_CROSSCOMPILING_EMULATOR') : undefined;
  if (emulator?.length === 0) return askUser(cx, launch, binary);
  const program = `${cx.project.binaryDir}/CMakeFiles/CMakeScratch/cmTC${cx.text('CMAKE_EXECUTABLE_SUFFIX')}`;
  const files = Object.entries({ ...companions, [basename(program)]: binary });
  for (const [name, content] of files) cx.files.replace(`${dirname(program)}/${name}`, content, 0o755);
  const command = [...(emulator ?? []), program, ...(launch.args ?? [])];
  const merging = launch.captures === 'separate' ? [] : ['/bin/sh', '-c', 'exec "$@" 2>&1', 'sh'];
  const { status, failure, stdout, stderr } = runProgram(cx.host, [...merging, ...command], {
    cwd: launch.cwd ?? cx.binaryDir,
  });
  if (!cx.session.debugTryCompile) for (const [name] of files) cx.files.remove(`${dirname(program)}/${name}`);
  const exitCode = status === undefined ? 'FAILED_TO_RUN' : String(status);
  storeResult(cx, launch.variable, exitCode, 'Result of try_run()', launch.noCache ?? false);
  const cause = failure?.replace(/^ended by (\w+)$/, (whole, signal: string) => SIGNAL_NAMES[signal] ?? whole) ?? '';
  return launch.captures === 'separate'
    ? { exitCode, stdout, stderr: stderr + cause }
    : { exitCode, stdout: stdout + cause, stderr };
}

function run(args: readonly Bytes[], cx: Context): void {
  refuseInScript(cx);
  const [runVariable, variable, ...others] = args;
  const [positional, keywords] = splitPositional(others, SCHEMA, 2);
  const options = parseKeywords(SCHEMA, keywords);
  warnOfStrays(cx, options.rest);
  const isSeparate = (options.RUN_OUTPUT_STDOUT_VARIABLE ?? options.RUN_OUTPUT_STDERR_VARIABLE) !== undefined;
  const merged = options.RUN_OUTPUT_VARIABLE ?? options.OUTPUT_VARIABLE;
  if (isSeparate && merged !== undefined)
    throw new UserError('The output can be captured either merged or by stream, not both.');
  if (
    options.OUTPUT_VARIABLE !== undefined &&
    (options.COMPILE_OUTPUT_VARIABLE ?? options.RUN_OUTPUT_VARIABLE) !== undefined
  ) {
    throw new UserError('Use COMPILE_OUTPUT_VARIABLE and RUN_OUTPUT_VARIABLE, without OUTPUT_VARIABLE.');
  }
  const compileOutput = options.COMPILE_OUTPUT_VARIABLE ?? options.OUTPUT_VARIABLE;
  const build = {
    ...testBuildOf(cx, options, positional, true),
    overrides: { CMAKE_TRY_COMPILE_TARGET_TYPE: 'EXECUTABLE' },
    wants: 'binary' as const,
  };
  const built = builtInRunnerOf(cx).now(cx, { variable, build, title: undefined, unlogged: options.NO_LOG });
  storeResult(cx, variable, truth(built.ok), COMPILE_HELP, options.NO_CACHE);
  if (compileOutput !== undefined) cx.set(compileOutput, built.output);
  copyProduct(cx, options, built.product);
  if (built.product === undefined) return;

  const cwd = options.WORKING_DIRECTORY === undefined ? undefined : cx.binaryPath(options.WORKING_DIRECTORY);
  if (cwd !== undefined) cx.files.makeDirectory(cwd);
  const captures = isSeparate ? 'separate' : merged === undefined ? undefined : 'merged';
  const programArgs = splitShellWords((options.ARGS ?? []).join(' '));
  const launch = { variable: runVariable, args: programArgs, cwd, captures, noCache: options.NO_CACHE } as const;
  const ran = launchProduct(cx, launch, built.product, built.companions);
  const outputs: [Bytes | undefined, Bytes][] = [
    [options.OUTPUT_VARIABLE, built.output + ran.stdout],
    [options.RUN_OUTPUT_VARIABLE ?? options.RUN_OUTPUT_STDOUT_VARIABLE, ran.stdout],
    [options.RUN_OUTPUT_STDERR_VARIABLE, ran.stderr],
  ];
  for (const [name, text] of outputs) if (name !== undefined) cx.set(name, text);
}

export const tryRun = overloaded(
  'Builds a program and runs it.',
  [
    form(
      '<exit code out> <new entry> SOURCES <source file>...',
      'The second variable says whether it was built.',
      SCHEMA,
    ),
    form('<exit code out> <new entry> <build folder> <source file>', 'The old form.', SCHEMA),
  ],
  run,
);
