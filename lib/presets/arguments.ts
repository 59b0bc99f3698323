// Spells a preset as the command-line arguments that mean the same.

import type { Bytes } from '../base/bytes';
import type { Host } from '../host/host';
import { fullPath } from '../language/values/file-names';
import { listOf } from './catalog';
import type { Json, JsonObject } from './json-file';

type Spelling = (value: Json) => readonly Bytes[];

/** Keys are paths into the preset, such as `output.quiet`. */
type Spellings = Readonly<Record<string, Spelling>>;

const flag =
  (name: string): Spelling =>
  (value) =>
    value ? [name] : [];
const unless =
  (name: string): Spelling =>
  (value) =>
    value ? [] : [name];
const option =
  (name: string): Spelling =>
  (value) =>
    listOf(value).flatMap((each) => (each === '' ? [] : [name, String(each)]));
const choice =
  (table: Readonly<Record<string, string>>): Spelling =>
  (value) =>
    listOf(table[String(value)]);

function spell(spellings: Spellings, fields: JsonObject): Bytes[] {
  return Object.entries(spellings).flatMap(([path, spelling]) => {
    const value = path
      .split('.')
      .reduce<Json | undefined>((object, key) => (object as JsonObject | undefined)?.[key], fields);
    return value === undefined || value === null ? [] : spelling(value);
  });
}

function definition([name, entry]: [Bytes, Json | undefined]): Bytes[] {
  if (entry === null) return [];
  const { value, type } =
    typeof entry === 'object' ? (entry as JsonObject) : { value: entry, type: typeof entry === 'boolean' && 'BOOL' };
  // The quotes keep the value's own quotes and spaces.
  return [
    `-D"${name}"${type ? `:${type}` : ':UNINITIALIZED'}='${typeof value === 'boolean' ? String(value).toUpperCase() : value}'`,
  ];
}

function platform(name: string): Spelling {
  return (value) => {
    const { value: text = '', strategy } =
      typeof value === 'object' ? (value as JsonObject) : { value, strategy: 'set' };
    return strategy === 'external' ? [] : option(name)(text);
  };
}

const CATEGORY_FIELDS = [
  'dev',
  'author',
  'deprecated',
  'experimental',
  'installAbsoluteDestination',
  'policy',
  'uninitialized',
  'unusedCli',
];

const WARNINGS: Spellings = Object.fromEntries(
  CATEGORY_FIELDS.flatMap((field): [string, Spelling][] => {
    const category = field.replace(/[A-Z]/g, '-$&').toLowerCase();
    return [
      [`warnings.${field}`, (on) => [`-W${on ? '' : 'no-'}${category}`]],
      [`errors.${field}`, (on) => [`-W${on ? '' : 'no-'}error=${category}`]],
    ];
  }),
);

export function configureArguments(fields: JsonObject, sourceDir: Bytes, host: Host): Bytes[] {
  const inSource =
    (name: string): Spelling =>
    (path) =>
      option(name)(path && fullPath(path as Bytes, sourceDir, host));
  const traces = (fields.trace as JsonObject | undefined)?.mode !== 'off';
  const spellings: Spellings = {
    generator: option('-G'),
    binaryDir: inSource('-B'),
    architecture: platform('-A'),
    toolset: platform('-T'),
    cacheVariables: (entries) => Object.entries(entries as JsonObject).flatMap(definition),
    installDir: inSource('--install-prefix'),
    toolchainFile: option('--toolchain'),
    graphviz: option('--graphviz'),
    ...WARNINGS,
    'debug.tryCompile': flag('--debug-trycompile'),
    'debug.find': flag('--debug-find'),
    'trace.mode': choice({ on: '--trace', expand: '--trace-expand' }),
    ...(traces && {
      'trace.format': option('--trace-format'),
      'trace.source': option('--trace-source'),
      'trace.redirect': option('--trace-redirect'),
    }),
  };
  return ['-S', sourceDir, ...spell(spellings, fields)];
}

function testIndex(index: Json): Bytes[] {
  if (typeof index === 'string') return ['-I', index];
  const { start = '', end = '', stride = '', specificTests } = index as JsonObject;
  return ['-I', [start, end, stride, ...listOf(specificTests)].join(',')];
}

const TEST: Spellings = {
  configuration: option('-C'),
  overwriteConfigurationFile: option('--overwrite'),
  'output.shortProgress': flag('--progress'),
  'output.verbosity': choice({ verbose: '-V', extra: '-VV' }),
  'output.debug': flag('--debug'),
  'output.outputOnFailure': flag('--output-on-failure'),
  'output.quiet': flag('-Q'),
  'output.outputLogFile': option('-O'),
  'output.outputJUnitFile': option('--output-junit'),
  'output.labelSummary': unless('--no-label-summary'),
  'output.subprojectSummary': unless('--no-subproject-summary'),
  'output.maxPassedTestOutputSize': option('--test-output-size-passed'),
  'output.maxFailedTestOutputSize': option('--test-output-size-failed'),
  'output.testOutputTruncation': option('--test-output-truncation'),
  'output.maxTestNameWidth': option('--max-width'),
  'filter.include.name': option('-R'),
  'filter.include.label': option('-L'),
  'filter.include.useUnion': flag('-U'),
  'filter.include.index': testIndex,
  'filter.exclude.name': option('-E'),
  'filter.exclude.label': option('-LE'),
  'filter.exclude.fixtures.any': option('-FA'),
  'filter.exclude.fixtures.setup': option('-FS'),
  'filter.exclude.fixtures.cleanup': option('-FC'),
  'execution.stopOnFailure': flag('--stop-on-failure'),
  'execution.enableFailover': flag('-F'),
  'execution.jobs': (jobs) => [`-j${jobs}`],
  'execution.resourceSpecFile': option('--resource-spec-file'),
  'execution.testLoad': option('--test-load'),
  'execution.showOnly': (format) => [`--show-only=${format}`],
  'execution.repeat': (repeat) => ['--repeat', `${(repeat as JsonObject).mode}:${(repeat as JsonObject).count}`],
  'execution.interactiveDebugging': (on) => ['--interactive-debug-mode', on ? '1' : '0'],
  'execution.scheduleRandom': flag('--schedule-random'),
  'execution.timeout': option('--timeout'),
  'execution.noTestsAction': choice({ error: '--no-tests=error', ignore: '--no-tests=ignore' }),
};

/** The user's arguments follow the preset's, and so override them. */
export function testArguments(fields: JsonObject, binaryDir: Bytes, given: readonly Bytes[]): Bytes[] {
  const dashes = given.includes('--') ? given.indexOf('--') : given.length;
  const passed = [
    ...listOf((fields.execution as JsonObject | undefined)?.testPassthroughArguments),
    ...given.slice(dashes + 1),
  ];
  return [
    '--test-dir',
    binaryDir,
    ...spell(TEST, fields),
    ...given.slice(0, dashes),
    ...(passed.length > 0 ? ['--', ...passed] : []),
  ];
}

const joined =
  (name: string): Spelling =>
  (value) =>
    option(name)(listOf(value).join(';'));

const PACKAGE: Spellings = {
  generators: joined('-G'),
  configurations: joined('-C'),
  variables: (entries) => Object.entries(entries as JsonObject).map(([name, value]) => `-D${name}=${value}`),
  configFile: option('--config'),
  packageName: option('-P'),
  packageVersion: option('-R'),
  packageDirectory: option('-B'),
  vendorName: option('--vendor'),
  'output.debug': flag('--debug'),
  'output.verbose': flag('--verbose'),
};

export function packageArguments(fields: JsonObject): Bytes[] {
  return spell(PACKAGE, fields);
}
