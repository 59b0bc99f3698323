// -E tar: creates, lists and unpacks archives.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { extractArchive, listArchive } from '../../host/archive';
import { type CreateOptions, checkNameEncoding, createArchive } from '../../host/archive/create';
import type { Host } from '../../host/host';
import { pathOf, readInput, type Tool, unknownOption } from './tool';

type Method = CreateOptions['compression'];

const METHOD_FLAGS: Readonly<Record<string, Method>> = {
  z: 'gzip',
  j: 'bzip2',
  J: 'xz',
  '--zstd': 'zstd',
  '--lzma': 'lzma',
};
const METHOD_NAMES: Readonly<Record<string, Method>> = {
  none: 'none',
  store: 'none',
  deflate: 'gzip',
  gzip: 'gzip',
  bzip2: 'bzip2',
  lzma: 'lzma',
  lzma2: 'xz',
  xz: 'xz',
  ppmd: 'ppmd',
  zstd: 'zstd',
};
const OPTION =
  /^(--(?:zstd|lzma|touch))$|^(--(?:format|mtime|files-from|cmake-tar-(?:compression-(?:method|level)|encoding|threads)))=(.*)/s;

function namesIn(host: Host, listFile: Bytes): Bytes[] {
  return readInput(host, listFile)
    .split(/\r?\n/)
    .filter(Boolean)
    .map((line) => {
      if (line.startsWith('--add-file=')) return line.slice('--add-file='.length);
      if (line.startsWith('-')) throw new UserError(`In "${listFile}", write "${line}" as "--add-file=${line}".`);
      return line;
    });
}

function parseOptions(host: Host, args: readonly Bytes[]): { options: Map<Bytes, Bytes>; paths: Bytes[] } {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const options = new Map<Bytes, Bytes>();
  const paths = args.slice(0, end).flatMap((word) => {
    if (!word.startsWith('--')) return word;
    const [, flag, name = flag, value = ''] = OPTION.exec(word) ?? [];
    if (name === undefined) throw unknownOption(word);
    options.set(name, value);
    return name === '--files-from' ? namesIn(host, value) : [];
  });
  return { options, paths: paths.concat(args.slice(end + 1)) };
}

function methodOf(letters: Bytes, options: ReadonlyMap<Bytes, Bytes>): Method {
  const methods = new Set([...letters, ...options.keys()].flatMap((flag) => METHOD_FLAGS[flag] ?? []));
  const name = options.get('--cmake-tar-compression-method');
  if (name !== undefined && !Object.hasOwn(METHOD_NAMES, name)) {
    throw new UserError(
      `The compression method must be one of ${Object.keys(METHOD_NAMES).join(', ')}, not "${name}".`,
    );
  }
  if (methods.size + (name === undefined ? 0 : 1) > 1) throw new UserError('Give only one compression method.');
  return name === undefined ? [...methods][0] : METHOD_NAMES[name];
}

function run([letters, archive, ...args]: readonly Bytes[], host: Host): number {
  const { options, paths } = parseOptions(host, args);
  const unknown = letters.replace(/^-|[cxtvfzjJ]/g, '');
  if (unknown) host.print('stderr', `tar: the flags "${unknown}" are unknown, and ignored.\n`);
  checkNameEncoding(options.get('--cmake-tar-encoding'));
  const compression = methodOf(letters, options);
  const verbose = letters.includes('v');
  const action = letters.match(/[cxt]/g)?.at(-1);
  if (action === undefined) throw new UserError('Give one of c (create), x (extract) and t (list).');
  if (action === 't') listArchive(host, pathOf(host, archive), paths, verbose);
  else if (action === 'x') {
    extractArchive(host, pathOf(host, archive), host.cwd, { patterns: paths, touch: options.has('--touch'), verbose });
  } else {
    const [format, level, time] = ['--format', '--cmake-tar-compression-level', '--mtime'].map((name) =>
      options.get(name),
    );
    createArchive(host, { output: archive, paths, format, compression, level, time, verbose });
  }
  return 0;
}

export const tar: Tool = {
  usage: '[cxt][vf][zjJ] <archive> [<path>...]',
  summary: 'create, unpack or list a tar or zip archive',
  arity: [2],
  run,
};
