// -S: runs dashboard scripts, and the commands that only they have.

import type { Bytes } from '../../base/bytes';
import { basename, dirname } from '../../base/paths';
import { dashboardDeclarations, RUN_SCRIPT, START } from '../../commands/for-dashboards';
import { FatalError, Stop, UserError } from '../../diagnostics/errors';
import { Reporter } from '../../diagnostics/reporter';
import { createScriptContext } from '../../driver/context';
import { describeHost } from '../../enable/system';
import { elapsed } from '../../host/clock';
import { Host } from '../../host/host';
import { overloaded } from '../../language/declarations';
import { parseKeywords, unknownArgument } from '../../language/keywords';
import { fullPath } from '../../language/values/file-names';
import type { Context } from '../../model/context';
import { definitionsOf } from '../configuration';
import type { Tag } from '../dashboard/dashboard';
import { presetFolder } from '../dashboard/presets';
import { announce, checkOut, modelOf, readTag, writeTag } from '../dashboard/start';
import { folderOf, type Session } from '../session';
import { readCustomFiles, removeBuildFolder, wait } from './chores';
import { STEP_COMMANDS, type StepCommand } from './steps';

type Base = Omit<Session, 'variable'>;

const EXIT_CODE_OF_A_FAILED_SCRIPT = 255;
const DEEPEST_NESTING = 20;

class Script {
  private tag: Tag | undefined;
  private buildId: Bytes | undefined;
  private hasFailed = false;

  constructor(
    private readonly base: Base,
    private readonly depth: number,
  ) {}

  /** `request` is a file, and perhaps a comma and an argument. Gives the exit code. */
  run(request: Bytes): number {
    const { host, installation, options, printer } = this.base;
    const [name, argument] = request.split(/,(.*)/s);
    const path = fullPath(name, host.cwd, host);
    if (!host.files.isFile(path)) throw new UserError(`The script is not there:\n ${path}`);
    const reporter = new Reporter((stream, text) => printer.write(text, stream));
    const cx = createScriptContext(host, installation, undefined, reporter);
    // A script goes on after an error, so that it still submits what it has.
    cx.runtime.stopsOnError = false;
    cx.project.properties.set('CMAKE_ROLE', 'CTEST');
    describeHost(cx);
    this.install(cx);
    const variables = Object.entries({
      CTEST_SCRIPT_DIRECTORY: dirname(path),
      CTEST_SCRIPT_NAME: basename(path),
      CTEST_SCRIPT_ARG: argument,
      CTEST_EXECUTABLE_NAME: installation.ctestCommand,
      CMAKE_EXECUTABLE_NAME: installation.cmakeCommand,
      CTEST_CONFIGURATION_TYPE: options.get('--build-config'),
      CTEST_ELAPSED_TIME: '0',
    });
    for (const [variable, value] of [...variables, ...definitionsOf(options)]) cx.set(variable, value);
    try {
      cx.include(path);
    } catch (error) {
      if (!(error instanceof Stop)) throw error;
      if (reporter.errorCount === 0) return error.exitCode;
    }
    return this.hasFailed || reporter.errorCount > 0 ? EXIT_CODE_OF_A_FAILED_SCRIPT : 0;
  }

  private install(top: Context): void {
    const runs: Record<string, (args: readonly Bytes[], cx: Context) => void> = {
      ctest_start: (args, cx) => this.start(args, cx),
      ctest_read_custom_files: readCustomFiles,
      ctest_empty_binary_directory: removeBuildFolder,
      ctest_run_script: (args, cx) => this.runOthers(args, cx),
      ctest_sleep: wait,
    };
    for (const [name, step] of Object.entries(STEP_COMMANDS)) runs[name] = (args, cx) => this.runStep(step, args, cx);
    for (const [name, { help, forms }] of Object.entries(dashboardDeclarations)) {
      const run = (args: readonly Bytes[], cx: Context): void => {
        runs[name](args, cx);
        cx.set('CTEST_ELAPSED_TIME', String(Math.floor(elapsed() / 1000)));
      };
      top.runtime.install({ [name]: overloaded(help, forms, run) });
    }
  }

  private session(cx: Context, isQuiet: boolean): Session {
    const printer = isQuiet ? this.base.printer.withErrorsOnly() : this.base.printer;
    return { ...this.base, printer, variable: (name) => cx.get(name) || undefined };
  }

  private start(args: readonly Bytes[], cx: Context): void {
    const {
      rest,
      APPEND,
      QUIET,
      TRACK,
      GROUP = TRACK ?? this.base.options.get('--group'),
    } = parseKeywords(START, args);
    const [modelName, source, build, stray] = rest;
    if (stray !== undefined) throw unknownArgument(stray, Object.keys(START));
    if (!modelName && !APPEND) throw new UserError('A model is needed: Experimental, Nightly or Continuous.');
    const model = modelName ? modelOf(modelName) : undefined;
    const session = this.session(cx, QUIET);
    if (source) cx.set('CTEST_SOURCE_DIRECTORY', source);
    if (build || !cx.get('CTEST_BINARY_DIRECTORY')) cx.set('CTEST_BINARY_DIRECTORY', build || presetFolder(session));
    const folders = [folderOf(session, 'BINARY'), folderOf(session, 'SOURCE')];
    checkOut(session);
    if (!cx.files.isDirectory(folders[1])) throw new UserError(`The source folder "${folders[1]}" does not exist.`);
    const settings = folders.map((folder) => `${folder}/CTestConfig.cmake`).find((path) => cx.files.isFile(path));
    if (settings) cx.include(settings);
    const earlier = APPEND ? readTag(session) : undefined;
    if (earlier) {
      this.tag = { ...earlier, model: model ?? earlier.model, group: GROUP ?? earlier.group };
      if (this.tag.model !== earlier.model || this.tag.group !== earlier.group)
        cx.warn(`The dashboard was started with the model ${earlier.model} in the group ${earlier.group}.`);
    } else if (APPEND) throw new UserError(`There is no dashboard to append to: ${folders[0]}/Testing/TAG is missing.`);
    else this.tag = writeTag(session, model as Bytes, GROUP);
    this.buildId = undefined;
    readCustomFiles([folders[0]], cx);
    announce(session, this.tag);
  }

  private runStep({ keywords, run }: StepCommand, args: readonly Bytes[], cx: Context): void {
    const parsed = parseKeywords(keywords, args) as Readonly<Record<string, unknown>>;
    const store = (keyword: string, value: Bytes | number): void => {
      if (parsed[keyword]) cx.set(parsed[keyword] as Bytes, String(value));
    };
    const { tag, buildId } = this;
    const session = this.session(cx, parsed.QUIET === true);
    store('RETURN_VALUE', -1);
    store('CAPTURE_CMAKE_ERROR', -1);
    try {
      if (!tag) throw new UserError('No dashboard has been started. Call ctest_start() first.');
      const [subproject, label] = ['SubProject', 'Label'].map((name) => cx.project.properties.get(name) || undefined);
      const names = [...cx.scope.names(), ...cx.cache.entries().map(([name]) => name)].filter((name) =>
        /^(?:CTEST|TSMAKE)_/.test(name),
      );
      const { value, isError, outputs = {} } = run({ ...session, tag, subproject, label, names, buildId }, args);
      for (const [keyword, output] of Object.entries({ ...outputs, RETURN_VALUE: value })) store(keyword, output);
      store('CAPTURE_CMAKE_ERROR', isError ? -1 : 0);
      this.buildId = (outputs.BUILD_ID as Bytes | undefined) || buildId;
      if (isError && !parsed.CAPTURE_CMAKE_ERROR) this.hasFailed = true;
    } catch (error) {
      if (!(error instanceof UserError && parsed.CAPTURE_CMAKE_ERROR)) throw error;
      session.printer.say(error.message, 'stderr');
    }
  }

  private runOthers(args: readonly Bytes[], cx: Context): void {
    const { rest, NEW_PROCESS, RETURN_VALUE } = parseKeywords(RUN_SCRIPT, args);
    for (const request of rest) {
      const exitCode = runScript(this.base, request, NEW_PROCESS, this.depth + 1);
      if (RETURN_VALUE) cx.set(RETURN_VALUE, String(exitCode));
      if (exitCode !== 0 && !NEW_PROCESS) this.hasFailed = true;
    }
  }
}

function runScript(base: Base, request: Bytes, isApart: boolean, depth = 0): number {
  if (depth > DEEPEST_NESTING) throw new FatalError(`Scripts run each other more than ${DEEPEST_NESTING} deep.`);
  const { env, cwd, print, world } = base.host;
  return new Script({ ...base, host: new Host(isApart ? new Map(env) : env, cwd, print, world) }, depth).run(request);
}

export function runScripts(base: Base): number {
  const { options } = base;
  const requests = [...options.values].flatMap(([name, values]) =>
    name === '--script' || name === '--script-new-process'
      ? values.map((value) => [value, name !== '--script'] as const)
      : [],
  );
  return requests.reduce((exitCode, [request, isApart]) => exitCode | runScript(base, request, isApart), 0);
}
