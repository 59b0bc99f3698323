// The options that only print something: --help, --version, --shims and the like.

import type { Bytes } from '../base/bytes';
import { clearCheckCache } from '../checks/options';
import { UserError } from '../diagnostics/errors';
import { describeOptions } from '../driver/option-parser';
import { CONFIGURE_OPTIONS } from '../driver/options';
import type { Host } from '../host/host';
import { POLICY_IDS } from '../language/policies';
import { CMAKE_VERSION, TSMAKE_VERSION } from '../language/version';
import { configFolder } from '../model/file-api';
import { DEFAULT_GENERATOR, GENERATOR_NAMES, GENERATORS } from '../model/generators';
import type { Installation } from '../model/project';
import { completionScript } from './completion';
import { EXPLAIN_OPTIONS } from './explain-options';
import type { Mode, Modes } from './mode';

function usage(modes: Modes): Bytes {
  return `Usage
  tsmake [options] <source or build folder>
  tsmake [options] -S <source> -B <build>
  tsmake -B <build> <question>
  tsmake [-D <name>=<value>]... -P <script> [arguments]
${Object.entries(modes)
  .flatMap(([name, { usage, help }]) => (help ? `  tsmake ${name} ${usage}\n` : []))
  .join(
    '',
  )}  tsmake --version[=json-v1] | --print-config-dir | --shims | --completion <bash or zsh> | --clear-check-cache

Options
${describeOptions(CONFIGURE_OPTIONS)}
Questions for a configured build folder
${describeOptions(EXPLAIN_OPTIONS)}
Generators
${GENERATOR_NAMES.map((name) => `${name === DEFAULT_GENERATOR ? '*' : ' '} ${name.padEnd(29)} = ${GENERATORS[name].summary}`).join('\n')}
`;
}

type Query = (host: Host, installation: Installation, value: Bytes | undefined, modes: Modes) => Bytes;

const HELP = ['--help', '-help', '-usage', '-h', '/?'];

const overview: Query = (_host, _installation, _value, modes) => usage(modes);

function helpOfMode(name: Bytes, { usage, help, options }: Mode): Bytes {
  return `Usage\n  tsmake ${name} ${usage}\n\n${help ?? ''}\n${options ? `\nOptions\n${describeOptions(options())}` : ''}`;
}

// Other programs parse the first line.
const version: Query = () =>
  `cmake version ${CMAKE_VERSION}\n\nThis is tsmake ${TSMAKE_VERSION}, which gives the behaviour of that CMake.\n`;

const versionAsJson: Query = () => {
  const [major, minor, patch] = CMAKE_VERSION.split('.').map(Number);
  const document = {
    dependencies: [{ name: 'tsmake', type: 'bundled', version: TSMAKE_VERSION }],
    program: { name: 'cmake', version: { major, minor, patch, string: CMAKE_VERSION } },
    version: { major: 1, minor: 0 },
  };
  return `${JSON.stringify(document, undefined, 2)}\n`;
};

const lines = (items: readonly Bytes[]): Bytes => items.map((item) => `${item}\n`).join('');

const QUERIES: ReadonlyMap<Bytes, Query> = new Map<Bytes, Query>([
  ...HELP.map((name): [Bytes, Query] => [name, overview]),
  ...['--version', '-version', '/V', '/version'].flatMap((name): [Bytes, Query][] => [
    [name, version],
    [`${name}=json-v1`, versionAsJson],
  ]),
  ['--print-config-dir', (host) => `${configFolder(host)}\n`],
  ['--completion', (_host, _installation, shell) => completionScript(shell)],
  ['--clear-check-cache', (host) => `Cleared ${clearCheckCache(host) ?? 'nothing: the cache of checks is off'}\n`],
  ['--shims', (_, { root }) => `${root}/shims\n`],
  ['--help-policy-list', () => lines(POLICY_IDS)],
  [
    '--help-module-list',
    ({ files }, { root }) =>
      lines(files.list(`${root}/Modules`).flatMap((name) => /^(.*)\.cmake$/.exec(name)?.[1] ?? [])),
  ],
]);

/** Prints the answer and returns true, if the arguments are such a question. */
export function answerQuery(args: readonly Bytes[], host: Host, installation: Installation, modes: Modes): boolean {
  if (Object.hasOwn(modes, args[0])) {
    const asksForHelp = HELP.includes(args[1]);
    if (asksForHelp) host.print('stdout', helpOfMode(args[0], modes[args[0]]));
    return asksForHelp;
  }
  const own = args.includes('-P') ? args.slice(0, args.indexOf('-P')) : args;
  const at = own.findIndex((argument) => QUERIES.has(argument));
  const query = args.length === 0 ? overview : QUERIES.get(own[at]);
  if (query) host.print('stdout', query(host, installation, own[at + 1], modes));
  else if (own[0]?.startsWith('--help-')) {
    throw new UserError(
      `tsmake does not support ${own[0]}: it has no copy of CMake's manual, which is at cmake.org/documentation.`,
    );
  }
  return query !== undefined;
}
