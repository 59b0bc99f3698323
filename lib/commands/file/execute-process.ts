import { type Bytes, isSpace } from '../../base/bytes';
import { absolute, under } from '../../base/paths';
import { FatalError, UserError } from '../../diagnostics/errors';
import type { Stream } from '../../diagnostics/reporter';
import type { OpenFile, OpenMode } from '../../host/disk';
import { assignVariable, modifyVariable } from '../../host/environment';
import type { Host } from '../../host/host';
import { describeEnding, type Outlet, type Pipeline, type PipelineResult, runPipeline } from '../../host/pipeline';
import { command } from '../../language/declarations';
import { type Parsed, parseStrictly } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import type { Context } from '../../model/context';
import { lastProcess } from '../../model/processes';
import { writable } from './shared';

const ECHO_CHOICES = ['STDERR', 'STDOUT', 'NONE'];
const FATAL_CHOICES = ['ANY', 'LAST', 'NONE'];

const SCHEMA = {
  COMMAND: 'lists <file> [<argument>...]: A program to run, with no shell. Several make a pipeline.',
  WORKING_DIRECTORY: 'value <folder>: Where they run.',
  TIMEOUT: 'value <seconds>: Ends them after so long.',
  RESULT_VARIABLE: 'value <out>: Gets the exit code of the last.',
  RESULTS_VARIABLE: 'value <out>: Gets the exit code of each.',
  OUTPUT_VARIABLE: 'value <out>: Gets standard output.',
  ERROR_VARIABLE: 'value <out>: Gets standard error.',
  INPUT_FILE: 'value <file>: Is standard input.',
  OUTPUT_FILE: 'value <file>: Gets standard output.',
  ERROR_FILE: 'value <file>: Gets standard error.',
  OUTPUT_QUIET: 'flag: Drops standard output.',
  ERROR_QUIET: 'flag: Drops standard error.',
  COMMAND_ECHO: `value ${oneOf(ECHO_CHOICES)}: Where the command lines are printed.`,
  OUTPUT_STRIP_TRAILING_WHITESPACE: 'flag: Trims the end of OUTPUT_VARIABLE.',
  ERROR_STRIP_TRAILING_WHITESPACE: 'flag: Trims the end of ERROR_VARIABLE.',
  ENCODING: 'value <encoding>: Matters only on Windows.',
  ENVIRONMENT: 'list <name=value>: Environment variables for them.',
  ENVIRONMENT_MODIFICATION: 'list <name=operation:value>: Changes to their environment.',
  ECHO_OUTPUT_VARIABLE: 'flag: Prints standard output as well as keeping it.',
  ECHO_ERROR_VARIABLE: 'flag: Prints standard error as well as keeping it.',
  COMMAND_ERROR_IS_FATAL: `value ${oneOf(FATAL_CHOICES)}: Whose failure stops the run.`,
} as const;
type Options = Parsed<typeof SCHEMA>;

const TIMED_OUT = 'Process terminated due to timeout';
const STREAMS = { OUTPUT: 'stdout', ERROR: 'stderr' } as const;
type Side = keyof typeof STREAMS;

/** What becomes of the standard output, or of the standard error. */
class Capture implements Outlet {
  readonly descriptor: number | undefined;
  readonly shows: Stream | undefined;
  readonly onlyShows: boolean;
  private readonly keeps: boolean;
  private text: Bytes = '';

  constructor(
    private readonly cx: Context,
    private readonly options: Options,
    private readonly side: Side,
    readonly file: OpenFile | undefined,
  ) {
    this.descriptor = file?.descriptor;
    const isHeard = file === undefined && !options[`${side}_QUIET`];
    this.keeps = isHeard && Boolean(options[`${side}_VARIABLE`]);
    this.onlyShows = !this.keeps;
    this.shows = isHeard && (!this.keeps || options[`ECHO_${side}_VARIABLE`]) ? STREAMS[side] : undefined;
  }

  write(text: Bytes): void {
    this.file?.write(text);
    if (this.shows) this.cx.reporter.write(this.shows, text);
    if (this.keeps) this.text += text;
  }

  /** `earlier` is what the other channel has stored in the same variable. */
  finish(earlier: Bytes = ''): Bytes {
    const text = earlier + this.text.replace(/\0|\r(?=\n)/g, '');
    let end = text.length;
    if (this.options[`${this.side}_STRIP_TRAILING_WHITESPACE`]) while (isSpace(text.charCodeAt(end - 1))) end--;
    return text.slice(0, end);
  }
}

function choice(name: string, value: Bytes | undefined, allowed: readonly string[]): Bytes | undefined {
  if (!value || allowed.includes(value)) return value || undefined;
  throw new UserError(`${name} must be one of ${allowed.join(', ')}, not "${value}".`);
}

/** An option that has a variable for its default. */
function setting(cx: Context, option: string, value: Bytes | undefined, allowed: readonly string[]): Bytes {
  const variable = `CMAKE_EXECUTE_PROCESS_${option}`;
  return choice(option, value, allowed) ?? choice(variable, cx.get(variable), allowed) ?? 'NONE';
}

function timeoutOf({ TIMEOUT }: Options): number | undefined {
  if (!TIMEOUT) return undefined;
  const seconds = Number.parseFloat(TIMEOUT);
  if (Number.isNaN(seconds)) throw new UserError(`TIMEOUT needs a number of seconds, not "${TIMEOUT}".`);
  return seconds > 0 ? seconds : undefined;
}

function hostFor(cx: Context, options: Options): Host {
  const host = cx.host.fork(absolute(options.WORKING_DIRECTORY ?? '', cx.host.cwd));
  for (const assignment of options.ENVIRONMENT ?? []) assignVariable(host.env, assignment);
  const original = options.ENVIRONMENT_MODIFICATION && new Map(host.env);
  for (const change of options.ENVIRONMENT_MODIFICATION ?? []) modifyVariable(host.env, change, original ?? host.env);
  return host;
}

/** Runs `tsmake -E` without a process, since Node.js is slow to start. Undefined if the command needs one. */
function runInProcess(cx: Context, host: Host, pipeline: Pipeline): PipelineResult | undefined {
  const [[program, ...args], ...others] = pipeline.commands;
  const isSimple = others.length === 0 && pipeline.stdin === 0 && pipeline.timeoutSeconds === undefined;
  if (!isSimple || program !== cx.project.installation.cmakeCommand || !cx.files.isDirectory(host.cwd))
    return undefined;
  const status = cx.project.installation.runInProcess(
    args,
    host.fork(host.cwd, (stream, text) => pipeline[stream].write(text)),
  );
  return status === undefined ? undefined : [{ status }];
}

/** Runs the commands, and sets the variables that take their output. */
function run(cx: Context, commands: readonly Bytes[][], options: Options): PipelineResult {
  const timeoutSeconds = timeoutOf(options);
  const host = hostFor(cx, options);
  const opened: OpenFile[] = [];
  // A file that cannot be opened leaves its stream as if it had not been named.
  const open = (name: Bytes | undefined, mode: OpenMode): OpenFile | undefined => {
    if (!name) return undefined;
    const path = under(host.cwd, name);
    if (mode !== 'read') writable(cx, path);
    try {
      opened.push(cx.files.open(path, mode));
      return opened.at(-1);
    } catch {
      cx.warn(`Cannot open "${path}", so the command runs without it.`);
      return undefined;
    }
  };

  cx.host.beforeEffect();
  try {
    const stdin = open(options.INPUT_FILE, 'read')?.descriptor ?? 0;
    const output = new Capture(cx, options, 'OUTPUT', open(options.OUTPUT_FILE, 'overwrite'));
    const errorFile = options.ERROR_FILE === options.OUTPUT_FILE ? output.file : open(options.ERROR_FILE, 'overwrite');
    const error = new Capture(cx, options, 'ERROR', errorFile);
    const sharesVariable = options.OUTPUT_VARIABLE === options.ERROR_VARIABLE;
    const isMerged = sharesVariable && !output.onlyShows && !error.onlyShows;
    const pipeline = { commands, stdin, stdout: output, stderr: isMerged ? output : error, timeoutSeconds };
    const result = runInProcess(cx, host, pipeline) ?? runPipeline(host, pipeline);
    const text = output.finish();
    if (options.OUTPUT_VARIABLE) cx.set(options.OUTPUT_VARIABLE, text);
    if (options.ERROR_VARIABLE && !isMerged) cx.set(options.ERROR_VARIABLE, error.finish(sharesVariable ? text : ''));
    return result;
  } finally {
    for (const file of opened) file.close();
  }
}

function quoted(command: readonly Bytes[]): Bytes {
  return `'${command.join("' '")}'`;
}

function execute(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(SCHEMA, args);
  const commands = options.COMMAND ?? [];
  if (commands.length === 0 || commands.some((command) => command.length === 0)) {
    throw new UserError('Give at least one COMMAND, and a program after each.');
  }
  const takesResult = Boolean(options.RESULT_VARIABLE || options.RESULTS_VARIABLE);
  const fatalOption = options.COMMAND_ERROR_IS_FATAL || (takesResult ? 'NONE' : undefined);
  const fatal = setting(cx, 'COMMAND_ERROR_IS_FATAL', fatalOption, FATAL_CHOICES);
  const echo = setting(cx, 'COMMAND_ECHO', options.COMMAND_ECHO, ECHO_CHOICES);
  if (echo !== 'NONE')
    cx.reporter.write(echo === 'STDOUT' ? 'stdout' : 'stderr', `${commands.map(quoted).join('\n')}\n`);

  const outcome = run(cx, commands, options);
  const results = outcome === 'timeout' ? [TIMED_OUT] : outcome.map(describeEnding);
  cx.project.part(lastProcess).results = results;
  if (options.RESULT_VARIABLE) cx.set(options.RESULT_VARIABLE, results.at(-1));
  if (options.RESULTS_VARIABLE) cx.set(options.RESULTS_VARIABLE, results.join(';'));
  const failures = results.flatMap((result, index) =>
    result !== '0' && (fatal === 'ANY' || (fatal === 'LAST' && index === results.length - 1))
      ? ` ${quoted(commands[index])}: ${/^\d+$/.test(result) ? `exit code ${result}` : result}`
      : [],
  );
  if (failures.length > 0) throw new FatalError(`A command failed:\n${failures.join('\n')}`);
}

export const executeProcess = command('', 'Runs programs now, and waits for them.', SCHEMA, execute);
