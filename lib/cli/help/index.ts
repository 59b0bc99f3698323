// The options that only print something: --help, --version, --shims and the like.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Described } from '../../driver/option-parser';
import type { Host } from '../../host/host';
import { clearCache } from '../../host/user-cache';
import { fullPath } from '../../language/values/file-names';
import { CMAKE_VERSION, TSMAKE_VERSION } from '../../language/version';
import { configFolder } from '../../model/file-api';
import type { Installation } from '../../model/project';
import type { Modes } from '../mode';

// Each of these is loaded only by a run that needs it.
const completion = (): typeof import('../completion') => require('../completion');
const features = (): typeof import('./features') => require('./features');
const scripts = (): typeof import('../completion/scripts') => require('../completion/scripts');
const topics = (): typeof import('./topics') => require('./topics');
const usage = (): typeof import('./usage') => require('./usage');

export interface Asked {
  readonly host: Host;
  readonly installation: Installation;
  readonly modes: Modes;
  /** The query's own name. */
  readonly name: Bytes;
  /** The arguments after it. */
  readonly rest: readonly Bytes[];
}

interface Query extends Described {
  readonly answer: (asked: Asked) => Bytes;
}

const HELP = ['--help', '-help', '-usage', '-h', '/?'];
const VERSION = ['--version', '-version', '/V', '/version'];

// Other programs parse the first line.
const version = (): Bytes =>
  `cmake version ${CMAKE_VERSION}\n\nThis is tsmake ${TSMAKE_VERSION}, which gives the behaviour of that CMake.\n`;

function versionAsJson(): Bytes {
  const [major, minor, patch] = CMAKE_VERSION.split('.').map(Number);
  const document = {
    dependencies: [{ name: 'tsmake', type: 'bundled', version: TSMAKE_VERSION }],
    program: { name: 'cmake', version: { major, minor, patch, string: CMAKE_VERSION } },
    version: { major: 1, minor: 0 },
  };
  return `${JSON.stringify(document, undefined, 2)}\n`;
}

function overview({ modes, host, installation, rest: [topic] }: Asked): Bytes {
  if (topic && !topic.startsWith('-')) return topics().describeAny(topic, host, installation);
  return usage().overview(modes, QUERIES);
}

/** The argument at `at`, if there is one, names a file that gets the text. */
function toFile(at: number, answer: Query['answer']): Query['answer'] {
  return (asked) => {
    const { host, rest } = asked;
    const text = answer(asked);
    if (!rest[at] || rest[at].startsWith('-')) return text;
    host.files.write(fullPath(rest[at], host.cwd, host), text);
    return '';
  };
}

const PLURALS = {
  command: 'commands',
  module: 'modules',
  policy: 'policies',
  property: 'properties',
  variable: 'variables',
} as const;

function topicQueries(kind: keyof typeof PLURALS): Query[] {
  const describe = ({ rest: [topic], name, host, installation }: Asked): Bytes => {
    if (!topic) throw new UserError(`${name} needs a name. ${name}-list prints them all.`);
    return topics().describe(kind, topic, host, installation);
  };
  // biome-ignore format: one option a line
  return [
    { names: [`--help-${kind}`], value: `<${kind}>`, help: `Describe a ${kind}.`, answer: toFile(1, describe) },
    { names: [`--help-${kind}-list`], help: `Name all ${PLURALS[kind]}.`, answer: toFile(0, () => topics().listNames(kind)) },
    { names: [`--help-${PLURALS[kind]}`], answer: toFile(0, () => topics().describeAll(kind)) },
  ];
}

// biome-ignore format: one option a line
const QUERIES: readonly Query[] = [
  { names: HELP.slice(0, 1), value: '[ <topic>]', help: 'Print this, or describe whatever has that name.', answer: overview },
  { names: HELP.slice(1), answer: overview },
  ...(Object.keys(PLURALS) as (keyof typeof PLURALS)[]).flatMap(topicQueries),
  { names: VERSION.slice(0, 1), value: '[=json-v1]', help: 'Print the version.', answer: version },
  { names: VERSION.slice(1), answer: version },
  { names: VERSION.map((name) => `${name}=json-v1`), answer: versionAsJson },
  { names: ['--print-config-dir'], help: "Print the folder of the user's File API queries.", answer: ({ host }) => `${configFolder(host)}\n` },
  { names: ['--shims'], help: 'Print the folder that has tsmake under the name cmake.', answer: ({ installation }) => `${installation.root}/shims\n` },
  { names: ['--completion'], value: '<bash|zsh|fish>', help: 'Print the script that sets up completion.', answer: ({ rest }) => scripts().completionScript(rest[0]) },
  // What that script calls.
  { names: ['--complete'], answer: (asked) => completion().complete(asked, QUERIES) },
  { names: ['--clear-check-cache'], help: "Forget the results of checks that this user's runs have kept.", answer: ({ host }) => `Cleared ${clearCache(host, 'checks') ?? 'nothing: the cache of checks is off'}\n` },
  { names: ['--clear-fetch-store'], help: "Remove the downloads and clones that this user's runs have kept.", answer: ({ host }) => `Cleared ${clearCache(host, 'fetched') ?? 'nothing: the store is off'}\n` },
];

export const QUERY_NAMES = QUERIES.flatMap(({ names }) => names);

/** What follows a mode's "--" is another program's. So is all that follows the name of a -E command. */
function asksForHelp([mode, ...args]: readonly Bytes[]): boolean {
  const end = mode === '-E' ? 1 : [...args, '--'].indexOf('--');
  return args.slice(0, end).some((argument) => HELP.includes(argument));
}

function helpOfFeature(args: readonly Bytes[]): Bytes | undefined {
  const { FEATURES } = features();
  const name = args.map((argument) => argument.split('=')[0]).find((each) => Object.hasOwn(FEATURES, each));
  return name && usage().helpOfMode(name, FEATURES[name]);
}

function answerOf(args: readonly Bytes[], host: Host, installation: Installation, modes: Modes): Bytes | undefined {
  if (Object.hasOwn(modes, args[0])) return asksForHelp(args) ? usage().helpOfMode(args[0], modes[args[0]]) : undefined;
  if (args.length === 0) return usage().overview(modes, QUERIES);
  const own = args.includes('-P') ? args.slice(0, args.indexOf('-P')) : args;
  const at = own.findIndex((argument) => QUERY_NAMES.includes(argument));
  const query = QUERIES.find(({ names }) => names.includes(own[at]));
  const ownHelp = HELP.includes(own[at]) ? helpOfFeature(own) : undefined;
  if (ownHelp) return ownHelp;
  if (query) return query.answer({ host, installation, modes, name: own[at], rest: args.slice(at + 1) });
  if (/^--help-(?:full|manual|diagnostic)/.test(own[0] ?? '')) throw topics().noManual(own[0]);
  return undefined;
}

/** Prints the answer and returns true, if the arguments are such a question. */
export function answerQuery(args: readonly Bytes[], host: Host, installation: Installation, modes: Modes): boolean {
  const answer = answerOf(args, host, installation, modes);
  if (answer) host.print('stdout', answer);
  return answer !== undefined;
}
