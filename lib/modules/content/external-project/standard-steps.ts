// The steps that every external project has: mkdir, download, update, patch, configure, build, install and test.

import type { Bytes } from '../../../base/bytes';
import { basename } from '../../../base/paths';
import { FatalError } from '../../../diagnostics/errors';
import { hasGenex } from '../../../genex/parse';
import { setMode } from '../../../host/file-changes';
import { quoteArgument } from '../../../language/syntax/quote';
import type { Context } from '../../../model/context';
import { type Details, DIRECTORIES, expandWord, splitCommands } from '../details';
import type { StandardStep } from '../options';
import { methodOf } from '../sources/methods';
import { isPrivate, type SourceAction, sourceScript } from './step-scripts';
import { type ExternalProject, externalProjects, type StepOptions, SUB_MAKE } from './steps';

const OWNER_ONLY = 0o600;

const GENERATOR_OPTIONS = [
  ['CMAKE_GENERATOR_PLATFORM', '-A'],
  ['CMAKE_GENERATOR_TOOLSET', '-T'],
  ['CMAKE_GENERATOR_INSTANCE', '-DCMAKE_GENERATOR_INSTANCE:INTERNAL='],
] as const;

/** The set() calls for -DNAME:TYPE=VALUE words. A word that starts otherwise goes on with the list before it. */
function cacheAssignments(details: Details, words: readonly Bytes[], force: boolean): Bytes[] {
  const definitions = words
    .join(';')
    .split(/(?:^|;)-D/)
    .slice(1);
  return definitions.map((definition) => {
    const [, name, type, value] = /^([^:=]+):([^=]+)=(.*)$/s.exec(expandWord(details, definition)) ?? [];
    if (name === undefined)
      throw new FatalError(`The cache argument "-D${definition}" must have the form -DNAME:TYPE=VALUE.`);
    // Generator expressions are left for file(GENERATE) to evaluate.
    const quoted = quoteArgument(value).replaceAll('\\$<', '$<');
    return `set(${quoteArgument(name)} ${quoted} CACHE ${type} "From the outer project"${force ? ' FORCE' : ''})\n`;
  });
}

class StandardSteps {
  private readonly details: Details;
  private readonly cmake: Bytes;

  constructor(
    private readonly cx: Context,
    private readonly project: ExternalProject,
  ) {
    this.details = project.details;
    this.cmake = cx.text('CMAKE_COMMAND');
  }

  addAll(): void {
    const { cx, project, details } = this;
    const folders = [...DIRECTORIES, 'LOG_DIR' as const].map((keyword) => details.text(keyword));
    for (const folder of folders.filter((each) => !hasGenex(each))) cx.files.makeDirectory(folder);
    project.addStep(cx, 'mkdir', {
      words: [this.cmake, '-E', 'make_directory', ...folders],
      comment: `Creating directories for '${project.name}'`,
      dependees: [],
      independent: true,
    });
    this.addDownload();
    const isDisconnected = details.isTrue('UPDATE_DISCONNECTED');
    this.addUpdateAndPatch('', isDisconnected);
    if (isDisconnected) this.addUpdateAndPatch('_disconnected', false);
    this.addBuildSteps(isDisconnected ? 'patch_disconnected' : 'patch');
  }

  /** What the options say about a step. The words of its own ..._COMMAND option win over `fallback`. */
  private optionsOf(step: StandardStep, dependee: Bytes, fallback: readonly Bytes[]): StepOptions {
    const { details } = this;
    const given = details.words(`${step}_COMMAND`);
    return {
      words: given.length > 0 ? given : fallback,
      dependees: [dependee],
      byproducts: details.list(`${step}_BYPRODUCTS`),
      environment: details.list(`${step}_ENVIRONMENT_MODIFICATION`),
      logged: details.isTrue(`LOG_${step}`),
      usesTerminal: details.isTrue(`USES_TERMINAL_${step}`),
      usesJobServer: details.isTrue(`${step}_JOB_SERVER_AWARE`),
    };
  }

  /** A file that is rewritten only when its text changes, and so reruns the step that has it as an input. */
  private input(suffix: Bytes, text: Bytes): Bytes {
    const path = `${this.details.text('TMP_DIR')}/${this.project.name}-${suffix}`;
    const { files } = this.cx;
    const permissions = isPrivate(text) ? OWNER_ONLY : undefined;
    if (!files.replaceIfDifferent(path, text, permissions) && permissions) setMode(files, path, permissions);
    this.cx.project.configureOutputs.add(path);
    return path;
  }

  private addSourceStep(
    step: StandardStep,
    name: SourceAction,
    dependee: Bytes,
    more: Partial<StepOptions>,
    isBuiltIn: boolean,
  ): void {
    const inputs = isBuiltIn ? [this.input(`${name}.cmake`, sourceScript(name, this.project.name, this.details))] : [];
    const options = this.optionsOf(step, dependee, []);
    const words = isBuiltIn ? [this.cmake, '-P', ...inputs] : options.words;
    const always = more.always && words.some((word) => word !== '');
    this.project.addStep(this.cx, name, { ...options, ...more, words, always, inputs, independent: true });
  }

  private addDownload(): void {
    const isBuiltIn = methodOf(this.details).fetch !== undefined;
    this.addSourceStep('DOWNLOAD', 'download', 'mkdir', { workingDirectory: '<DOWNLOAD_DIR>' }, isBuiltIn);
  }

  /** tsmake can tell that a patch is there only if it fetches the sources, and the build adds nothing to the commands. */
  private runsPatchItself(): boolean {
    const { details, cx } = this;
    const commands = splitCommands(details.words('PATCH_COMMAND').map((word) => expandWord(details, word)));
    const isPlain = ([program, ...args]: readonly Bytes[]): boolean =>
      !cx.hasTarget(program) &&
      (program.includes('/') || cx.host.which(program) !== undefined) &&
      ![program, ...args].some((word) => /\$[(<]/.test(word));
    const isOwnSources = methodOf(details).fetch !== undefined && details.list('UPDATE_COMMAND').length === 0;
    return isOwnSources && commands.length > 0 && commands.every(isPlain);
  }

  private addUpdateAndPatch(suffix: '' | '_disconnected', excluded: boolean): void {
    const common = { workingDirectory: '<SOURCE_DIR>', independent: true, excluded };
    const isBuiltIn = methodOf(this.details).update !== undefined && this.details.words('UPDATE_COMMAND').length === 0;
    this.addSourceStep('UPDATE', `update${suffix}`, 'download', { ...common, always: suffix === '' }, isBuiltIn);
    this.addSourceStep('PATCH', `patch${suffix}`, `update${suffix}`, common, this.runsPatchItself());
  }

  private initialCache(): Bytes[] {
    const { details, cx } = this;
    const lines = [
      ...cacheAssignments(details, details.words('CMAKE_CACHE_ARGS'), true),
      ...cacheAssignments(details, details.words('CMAKE_CACHE_DEFAULT_ARGS'), false),
    ];
    if (lines.length === 0) return [];
    const path = `${details.text('TMP_DIR')}/${this.project.name}-cache${cx.project.traits.multiConfig ? '-$<CONFIG>' : ''}.cmake`;
    cx.invoke('file', 'GENERATE', 'OUTPUT', path, 'CONTENT', lines.join(''));
    return [path];
  }

  private configureCommand(cache: readonly Bytes[]): Bytes[] {
    const { details } = this;
    const generatorOptions = GENERATOR_OPTIONS.filter(([keyword]) => details.text(keyword) !== '');
    if (generatorOptions.length > 0 && !details.text('CMAKE_GENERATOR')) {
      throw new FatalError(`${generatorOptions[0][0]} needs CMAKE_GENERATOR.`);
    }
    return [
      details.text('CMAKE_COMMAND') || this.cmake,
      ...details.list('CMAKE_ARGS'),
      `-G${details.text('CMAKE_GENERATOR') || this.cx.project.generator}`,
      ...generatorOptions.map(([keyword, flag]) => flag + details.text(keyword)),
      ...cache.map((path) => `-C${path}`),
      ...['-S', '<SOURCE_DIR><SOURCE_SUBDIR>', '-B', '<BINARY_DIR>'],
    ];
  }

  /** The default command that builds a target of the external project, or all of it. */
  private buildCommand(target?: 'install' | 'test'): Bytes[] {
    const { details, cx } = this;
    const isCMake =
      details.words('CONFIGURE_COMMAND').length === 0 ||
      [basename(this.cmake), 'cmake'].includes(basename(details.text('CONFIGURE_COMMAND')));
    const usesMake = cx.project.traits.hasMakeVariables;
    const generator = details.text('CMAKE_GENERATOR') || cx.project.generator;
    if (!isCMake || (usesMake && generator === cx.project.generator))
      return [usesMake ? SUB_MAKE : 'make', ...(target ? [target] : [])];
    const choosing = (option: Bytes): Bytes[] => (cx.project.traits.multiConfig ? [option, '$<CONFIG>'] : []);
    if (target === 'test') return [cx.text('CMAKE_CTEST_COMMAND'), ...choosing('-C')];
    return [
      details.text('CMAKE_COMMAND') || this.cmake,
      '--build',
      '.',
      ...choosing('--config'),
      ...(target ? ['--target', target] : []),
    ];
  }

  private addBuildSteps(patch: Bytes): void {
    const { details, cx } = this;
    const addInBinaryDir = (step: Bytes, options: StepOptions): void =>
      this.project.addStep(this.cx, step, { ...options, workingDirectory: '<BINARY_DIR>' });
    const dependencies = details
      .list('DEPENDS')
      .map((name) => cx.project.part(externalProjects).get(name)?.stampOf('done') ?? name);
    const [beforeConfigure, beforeBuild] = details.isTrue('CONFIGURE_HANDLED_BY_BUILD')
      ? [[], dependencies]
      : [dependencies, []];
    const cache = this.initialCache();
    const configure = this.optionsOf('CONFIGURE', patch, this.configureCommand(cache));
    addInBinaryDir('configure', { ...configure, inputs: [...cache, ...beforeConfigure] });
    const always = details.isTrue('BUILD_ALWAYS');
    addInBinaryDir('build', {
      ...this.optionsOf('BUILD', 'configure', this.buildCommand()),
      inputs: beforeBuild,
      always,
    });
    addInBinaryDir('install', { ...this.optionsOf('INSTALL', 'build', this.buildCommand('install')), always });

    const testsFirst = details.isTrue('TEST_BEFORE_INSTALL');
    const excluded = details.isTrue('TEST_EXCLUDE_FROM_MAIN');
    if (!testsFirst && !excluded && !details.isTrue('TEST_AFTER_INSTALL') && !details.has('TEST_COMMAND')) return;
    const test = this.optionsOf('TEST', testsFirst ? 'build' : 'install', this.buildCommand('test'));
    addInBinaryDir('test', { ...test, excluded, dependers: testsFirst && !excluded ? ['install'] : [] });
  }
}

export function addStandardSteps(cx: Context, project: ExternalProject): void {
  new StandardSteps(cx, project).addAll();
}
