// The options of configuring and of running a script.

import { type Bytes, upper } from '../base/bytes';
import { CATEGORIES } from '../diagnostics/categories';
import { UserError } from '../diagnostics/errors';
import { LOG_LEVELS } from '../diagnostics/log-levels';
import { didYouMean } from '../diagnostics/suggest';
import type { Host } from '../host/host';
import type { TraceFormat } from '../language/eval/trace';
import { fullPath } from '../language/values/file-names';
import type { CacheType } from '../model/cache';
import { parseAssignment } from '../model/cache-file';
import { type Option, parseOptions } from './option-parser';
import type { PresetChoice } from './request';
import { type Debugging, emptyRequest, type Request, type WarningOption } from './request';

export interface CommandLine extends PresetChoice {
  /** The absolute path that an argument names. */
  readonly pathOf: (text: Bytes) => Bytes;
  readonly request: Request;
  /** The source or build folder, where it was given without -S or -B. */
  folder?: Bytes;
  script?: Bytes;
  /** -N: look at the cache, and do not configure. */
  viewOnly?: boolean;
  listing?: { readonly advanced: boolean; readonly help: boolean; readonly pattern: Bytes };
}

type Apply = Option<CommandLine>['apply'];

function setPath(field: 'sourceDir' | 'binaryDir' | 'profile' | 'graphviz' | 'sarif'): Apply {
  return ({ request, pathOf }, value) => {
    request[field] = pathOf(value);
  };
}

function setFlag(field: 'fresh' | 'refresh' | 'logContext' | 'debugTryCompile' | 'duringBuild'): Apply {
  return ({ request }) => {
    request[field] = true;
  };
}

const define: Apply = ({ request }, text) => {
  const assignment = parseAssignment(text);
  if (!assignment) throw new UserError(`-D${text} has no value. Expected -D<name>[:<type>]=<value>.`);
  request.edits.push({ kind: 'define', ...assignment });
};

function defineAs(name: Bytes, type: CacheType): Apply {
  return ({ request }, value) => request.edits.push({ kind: 'define', name, type, value });
}

const WARNING_FORMS: readonly (readonly [prefix: string, Omit<WarningOption, 'category'>])[] = [
  ['no-error=', { change: 'DEMOTE', action: 'WARN' }],
  ['error=', { change: 'PROMOTE', action: 'SEND_ERROR' }],
  ['no-', { change: 'DEMOTE', action: 'IGNORE' }],
  ['', { change: 'PROMOTE', action: 'WARN' }],
];

function parseWarningOption(text: Bytes): WarningOption {
  const [prefix, form] = WARNING_FORMS.find(([start]) => text.startsWith(start)) ?? WARNING_FORMS[3];
  const name = text.slice(prefix.length);
  const category = CATEGORIES.find((each) => each === (name === 'dev' ? 'author' : name));
  if (!category) throw new UserError(`-W${text} names no category of warnings.${didYouMean(name, CATEGORIES)}`);
  return { ...form, category };
}

function warnAs(text: Bytes): Apply {
  return ({ request }) => request.warnings.push(parseWarningOption(text));
}

function traceWith(
  change: (trace: NonNullable<Request['trace']>, value: Bytes, pathOf: CommandLine['pathOf']) => void,
): Apply {
  return ({ request, pathOf }, value) => {
    request.trace ??= { format: 'human', expand: false, sources: [] };
    change(request.trace, value, pathOf);
  };
}

function debugWith(change: (value: Bytes, pathOf: CommandLine['pathOf']) => Debugging): Apply {
  return ({ request, pathOf }, value) => {
    request.debugging = { ...request.debugging, ...change(value, pathOf) };
  };
}

const traceFormat = traceWith((trace, format) => {
  if (format !== 'human' && format !== 'json-v1')
    throw new UserError(`--trace-format is human or json-v1, not "${format}".`);
  trace.format = format as TraceFormat;
});

const logLevel: Apply = ({ request }, value) => {
  request.logLevel = LOG_LEVELS.find((level) => level === upper(value));
  if (!request.logLevel) throw new UserError(`--log-level is one of ${LOG_LEVELS.join(', ')}, not "${value}".`);
};

const listCache: Apply = (line, letters, rest) => {
  if (!/^R?(?:A?H?|HA)$/.test(letters))
    throw new UserError(`Unknown option "-L${letters}". Expected -L[A][H] or -LR[A][H] <regex>.`);
  const pattern = letters.startsWith('R') ? rest.shift() : '';
  if (pattern === undefined) throw new UserError(`-L${letters} needs a regular expression.`);
  line.listing = { advanced: letters.includes('A'), help: letters.includes('H'), pattern };
};

const LOGGING_OPTION = /^--(?:trace|trace-expand|log-context|warn-uninitialized|(?:trace-\w+|log-?level)=.*)$/;
const DEBUGGER_OPTION = /^--debugger(?:-(?:pipe|dap-log)(?:=.*)?)?$/;
const DEBUGGER_OPTION_BEFORE_ITS_VALUE = /^--debugger-(?:pipe|dap-log)$/;

const script: Apply = (line, path, rest) => {
  line.script = line.pathOf(path);
  // What follows belongs to the script. Up to a "--", options about logging and debugging count for the run as well.
  const following = rest.splice(0);
  const end = following.includes('--') ? following.indexOf('--') : following.length;
  const counts = (argument: Bytes, at: number): boolean =>
    LOGGING_OPTION.test(argument) ||
    DEBUGGER_OPTION.test(argument) ||
    DEBUGGER_OPTION_BEFORE_ITS_VALUE.test(following[at - 1] ?? '');
  rest.push(...following.slice(0, end).filter(counts));
};

function refuse(what: string): Apply {
  return () => {
    throw new UserError(`tsmake does not support ${what}.`);
  };
}

const refuseUnlessEmpty =
  (what: string): Apply =>
  (line, value, rest) =>
    value && refuse(what)(line, value, rest);

const profilingFormat: Apply = (_, format) => {
  if (format !== 'google-trace') throw new UserError(`--profiling-format is google-trace, not "${format}".`);
};

// biome-ignore format: one option a line
export const CONFIGURE_OPTIONS: readonly Option<CommandLine>[] = [
  { names: ['-S'], value: '<folder>', help: 'The source folder.', apply: setPath('sourceDir') },
  { names: ['-H'], value: '<folder>', apply: setPath('sourceDir') },
  { names: ['-B'], value: '<folder>', help: 'The build folder.', apply: setPath('binaryDir') },
  { names: ['-G'], value: '<generator>', help: 'A generator, such as Ninja or "Unix Makefiles".', apply: ({ request }, generator) => Object.assign(request, { generator }) },
  { names: ['-D'], value: '<name>[:<type>]=<value>', help: 'Set a cache entry.', apply: define },
  { names: ['-U'], value: '<glob>', help: 'Remove the cache entries that match.', apply: ({ request }, glob) => request.edits.push({ kind: 'remove', glob }) },
  { names: ['-C'], value: '<script>', help: 'Run a script that fills the cache.', apply: ({ request, pathOf }, path) => request.edits.push({ kind: 'script', path: pathOf(path) }) },
  { names: ['-P'], value: '<script>', help: 'Run a script, and configure nothing.', apply: script },
  { names: ['-T'], value: '<toolset>', apply: refuseUnlessEmpty('-T: its generators have no toolsets') },
  { names: ['-A'], value: '<platform>', apply: refuseUnlessEmpty('-A: its generators have no platforms') },
  { names: ['--toolchain'], value: '<file>', help: 'Set CMAKE_TOOLCHAIN_FILE.', apply: defineAs('CMAKE_TOOLCHAIN_FILE', 'FILEPATH') },
  { names: ['--install-prefix'], value: '<folder>', help: 'Set CMAKE_INSTALL_PREFIX.', apply: (line, folder, rest) => defineAs('CMAKE_INSTALL_PREFIX', 'PATH')(line, line.pathOf(folder), rest) },
  { names: ['--project-file'], value: '<name>', help: 'Read this file where it exists, in place of CMakeLists.txt.', apply: ({ request }, projectFile) => Object.assign(request, { projectFile }) },
  { names: ['--preset'], value: '<name>', help: 'Use a configure preset.', apply: (line, preset) => Object.assign(line, { preset }) },
  { names: ['--presets-file'], value: '<file>', help: 'Read presets from this file.', apply: (line, file) => Object.assign(line, { presetsFile: line.pathOf(file) }) },
  { names: ['--list-presets'], value: '[=<type>]', help: 'List presets: configure, build, test, package, workflow or all.', apply: (line, type, rest) => Object.assign(line, { listPresets: type || (/^[a-z]+$/.test(rest[0] ?? '') && rest.shift()) || 'configure' }) },
  { names: ['--refresh'], help: 'Keep your settings, work out the rest anew, and say what changed.', apply: setFlag('refresh') },
  { names: ['--fresh'], help: 'Forget the cache, and configure from the start.', apply: setFlag('fresh') },
  { names: ['-L'], value: '[A][H]', help: 'List the cache: with Advanced entries, with Help. -LR <regex> filters.', apply: listCache },
  { names: ['-N'], help: 'Only read the cache.', apply: (line) => Object.assign(line, { viewOnly: true }) },
  { names: ['-W'], value: '[no-][error=]<category>', help: `Turn warnings up or down: ${CATEGORIES.slice(0, 2).join(', ')} and others.`, apply: (line, text, rest) => warnAs(text || (rest.shift() ?? ''))(line, '', rest) },
  { names: ['--warn-uninitialized'], help: 'Warn when the project reads a variable that was never set.', apply: warnAs('uninitialized') },
  { names: ['--strict'], help: 'Make that an error.', apply: warnAs('error=uninitialized') },
  { names: ['--no-warn-unused-cli'], help: 'Do not warn of a -D that nothing reads.', apply: warnAs('no-unused-cli') },
  { names: ['--compile-no-warning-as-error'], help: 'Ignore COMPILE_WARNING_AS_ERROR.', apply: ({ request }) => request.variables.set('CMAKE_COMPILE_NO_WARNING_AS_ERROR', 'ON') },
  { names: ['--link-no-warning-as-error'], help: 'Ignore LINK_WARNING_AS_ERROR.', apply: ({ request }) => request.variables.set('CMAKE_LINK_NO_WARNING_AS_ERROR', 'ON') },
  { names: ['--log-level', '--loglevel'], value: '<level>', help: `${LOG_LEVELS.join(', ')}.`, apply: logLevel },
  { names: ['--log-context'], help: 'Show CMAKE_MESSAGE_CONTEXT before messages.', apply: setFlag('logContext') },
  { names: ['--debug-find'], help: 'Show where every find command looks.', apply: ({ request }) => Object.assign(request.debugFind, { all: true }) },
  { names: ['--debug-find-pkg'], value: '<names>', help: 'The same, for these packages.', apply: ({ request }, names) => request.debugFind.packages.push(...names.split(',')) },
  { names: ['--debug-find-var'], value: '<names>', help: 'The same, for these result variables.', apply: ({ request }, names) => request.debugFind.variables.push(...names.split(',')) },
  { names: ['--debug-trycompile'], help: 'Keep the files of checks.', apply: setFlag('debugTryCompile') },
  { names: ['--trace'], help: 'Print each command as it runs.', apply: traceWith(() => {}) },
  { names: ['--trace-expand'], help: 'The same, with variables expanded.', apply: traceWith((trace) => Object.assign(trace, { expand: true })) },
  { names: ['--trace-format'], value: '<format>', help: 'human or json-v1.', apply: traceFormat },
  { names: ['--trace-source'], value: '<file>', help: 'Trace only this file.', apply: traceWith((trace, file) => trace.sources.push(file)) },
  { names: ['--trace-redirect'], value: '<file>', help: 'Write the trace to a file.', apply: traceWith((trace, file, pathOf) => Object.assign(trace, { redirect: pathOf(file) })) },
  { names: ['--debugger'], help: 'Wait for an editor to connect, and let it step through the run.', apply: debugWith(() => ({ isOn: true })) },
  { names: ['--debugger-pipe'], value: '<path>', help: 'The socket at which it connects.', apply: debugWith((pipe) => ({ pipe })) },
  { names: ['--debugger-dap-log'], value: '<file>', help: "Write the debugger's messages to a file.", apply: debugWith((file, pathOf) => ({ log: pathOf(file) })) },
  { names: ['--profiling-format'], value: '<format>', help: 'google-trace.', apply: profilingFormat },
  { names: ['--profiling-output'], value: '<file>', help: 'Write how long each command took.', apply: setPath('profile') },
  { names: ['--graphviz'], value: '<file>', help: 'Write the graph of targets.', apply: setPath('graphviz') },
  { names: ['--regenerate-during-build'], apply: setFlag('duringBuild') },
  // These only change how much CMake says about its own workings.
  { names: ['--debug-output', '--check-system-vars', '--warn-unused-vars'], apply: () => {} },
  { names: ['--sarif-output'], value: '<file>', help: 'Also write errors and warnings there, as SARIF.', apply: setPath('sarif') },
  { names: ['--find-package'], apply: refuse('--find-package') },
];

export function parseCommandLine(args: readonly Bytes[], host: Host, otherOptions?: readonly string[]): CommandLine {
  const line: CommandLine = { pathOf: (text) => fullPath(text, host.cwd, host), request: emptyRequest() };
  const folder = parseOptions(CONFIGURE_OPTIONS, args, line, otherOptions).findLast((each) => each !== '');
  line.folder = folder && line.pathOf(folder);
  return line;
}
