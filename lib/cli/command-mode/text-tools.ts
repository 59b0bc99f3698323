// The -E commands that print or compare.

import { type Bytes, fromBuffer } from '../../base/bytes';
import { type HashAlgorithm, hash } from '../../base/hash';
import { filesDiffer, textFilesDiffer } from '../../host/contents';
import type { Host } from '../../host/host';
import { CMAKE_VERSION_PARTS } from '../../language/version';
import { OBJECT_VERSIONS } from '../../model/file-api';
import { GENERATOR_NAMES } from '../../model/generators';
import { forEach, inputParts, pathOf, splitOptions, type Tool, type Tools, unknownOption } from './tool';

const SUMS: readonly HashAlgorithm[] = ['MD5', 'SHA1', 'SHA224', 'SHA256', 'SHA384', 'SHA512'];
const BAD_ARGUMENTS = 2;

function printer(
  usage: string,
  summary: string | undefined,
  text: (args: readonly Bytes[], host: Host) => Bytes,
): Tool {
  return {
    usage,
    summary,
    run(args, host) {
      host.print('stdout', text(args, host));
      return 0;
    },
  };
}

function capabilities(): Bytes {
  const requests = Object.entries(OBJECT_VERSIONS).map(([kind, version]) => ({ kind, version: [version] }));
  return JSON.stringify({
    debugger: true,
    fileApi: { requests },
    generators: GENERATOR_NAMES.map((name) => ({
      extraGenerators: [],
      name,
      platformSupport: false,
      toolsetSupport: false,
    })),
    serverMode: false,
    tls: true,
    version: CMAKE_VERSION_PARTS,
  });
}

function cat(args: readonly Bytes[], host: Host): number {
  const { options, operands } = splitOptions(args);
  if (options.length > 0) throw unknownOption(options[0]);
  return forEach(host, args.length > 0 ? operands : ['-'], (name) => {
    for (const part of inputParts(host, name)) host.print('stdout', fromBuffer(part));
  });
}

function compareFiles(args: readonly Bytes[], host: Host): number {
  const ignoresLineEnds = args[0] === '--ignore-eol';
  const names = args.slice(ignoresLineEnds ? 1 : 0);
  if (names.length !== 2) {
    host.print('stderr', 'CMake Error: compare_files needs two files.\n');
    return BAD_ARGUMENTS;
  }
  const [first, second] = names.map((name) => pathOf(host, name));
  return Number((ignoresLineEnds ? textFilesDiffer : filesDiffer)(host.files, first, second));
}

function checksummer(algorithm: HashAlgorithm): Tool {
  return {
    usage: '<file>...',
    summary: `print the ${algorithm} digest of files`,
    arity: [1],
    run: (args, host) =>
      forEach(host, args, (name) => host.print('stdout', `${hash(algorithm, inputParts(host, name))}  ${name}\n`)),
  };
}

/** Colours are left out. */
function echoColor(args: readonly Bytes[]): Bytes {
  const isOption =
    /^--(?:switch=|progress-|(?:normal|black|red|green|yellow|blue|magenta|cyan|white|bold|(?:no-)?newline)$)/;
  const end = args.includes('--no-newline') ? '' : '\n';
  return args.flatMap((word) => (isOption.test(word) ? [] : word + end)).join('');
}

export const textTools: Tools = {
  capabilities: { ...printer('', 'describe this program in JSON', () => `${capabilities()}\n`), arity: [0, 0] },
  cat: { usage: '[--] [<file>...]', summary: 'print files, or the standard input', run: cat },
  compare_files: {
    usage: '[--ignore-eol] <file> <file>',
    summary: 'exit with 0 if two files are the same',
    arity: [2, 3],
    run: compareFiles,
  },
  echo: printer('[<text>...]', 'print a line', (args) => `${args.join(' ')}\n`),
  echo_append: printer('[<text>...]', 'print text with no line end', (args) => args.join(' ')),
  environment: printer('', 'print the environment', (_, { env }) =>
    [...env].map(([name, value]) => `${name}=${value}\n`).join(''),
  ),
  ...Object.fromEntries(SUMS.map((algorithm) => [`${algorithm.toLowerCase()}sum`, checksummer(algorithm)])),
  cmake_echo_color: printer('[<option>...] <text>...', undefined, echoColor),
};
