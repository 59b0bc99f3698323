// file(ARCHIVE_CREATE) and file(ARCHIVE_EXTRACT).

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { FatalError, UserError } from '../../diagnostics/errors';
import { extractArchive, listArchive } from '../../host/archive';
import { type CreateOptions, checkNameEncoding, createArchive } from '../../host/archive/create';
import type { Host } from '../../host/host';
import { form } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import type { Context } from '../../model/context';
import { inWorkingDir, withoutTilde } from './shared';

const COMPRESSIONS: Readonly<Record<string, CreateOptions['compression']>> = {
  None: 'none',
  BZip2: 'bzip2',
  Deflate: 'gzip',
  GZip: 'gzip',
  LZMA: 'lzma',
  LZMA2: 'xz',
  PPMd: 'ppmd',
  XZ: 'xz',
  Zstd: 'zstd',
};

const CREATE = {
  OUTPUT: 'value <file>: The archive.',
  PATHS: 'list <path>: What goes into it.',
  FORMAT: 'value <format>: Such as zip or paxr.',
  COMPRESSION: `value ${oneOf(Object.keys(COMPRESSIONS))}: How it is compressed.`,
  COMPRESSION_LEVEL: 'value <number>: Higher is smaller and slower.',
  ENCODING: 'value <encoding>: That of the names in it.',
  MTIME: 'value <time>: For every member.',
  THREADS: 'value <number>: Has no effect.',
  WORKING_DIRECTORY: 'value <folder>: What relative paths start from.',
  VERBOSE: 'flag: Prints each member.',
} as const;

const EXTRACT = {
  INPUT: 'value <file>: The archive.',
  DESTINATION: 'value <folder>: In place of the current build folder.',
  ENCODING: 'value <encoding>: That of the names in it.',
  PATTERNS: 'list <glob>: Only the members that match.',
  LIST_ONLY: 'flag: Only prints the members.',
  VERBOSE: 'flag: Prints each member.',
  TOUCH: 'flag: Gives the files the present time.',
} as const;

/** A host in another folder, which prints in order with the project's messages. */
function hostIn(cx: Context, folder: Bytes): Host {
  cx.host.beforeEffect();
  return cx.host.fork(absolute(folder, cx.host.cwd), (stream, text) => cx.reporter.write(stream, text));
}

function create(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(CREATE, args, 1);
  const { OUTPUT, PATHS, COMPRESSION, THREADS } = options;
  if (!OUTPUT || !PATHS?.length) throw new FatalError('ARCHIVE_CREATE needs OUTPUT and PATHS.');
  if (COMPRESSION && !Object.hasOwn(COMPRESSIONS, COMPRESSION)) {
    throw new FatalError(`COMPRESSION must be one of ${Object.keys(COMPRESSIONS).join(', ')}, not "${COMPRESSION}".`);
  }
  if (THREADS && !/^\d+$/.test(THREADS)) throw new FatalError(`THREADS needs a number, not "${THREADS}".`);
  checkNameEncoding(options.ENCODING);
  createArchive(hostIn(cx, options.WORKING_DIRECTORY ?? ''), {
    output: withoutTilde(OUTPUT),
    paths: PATHS,
    format: options.FORMAT || undefined,
    compression: COMPRESSION ? COMPRESSIONS[COMPRESSION] : undefined,
    level: options.COMPRESSION_LEVEL || undefined,
    time: options.MTIME,
    verbose: options.VERBOSE,
  });
}

function extract(args: readonly Bytes[], cx: Context): void {
  const {
    INPUT,
    DESTINATION = '',
    ENCODING,
    PATTERNS = [],
    LIST_ONLY,
    VERBOSE,
    TOUCH,
  } = parseStrictly(EXTRACT, args, 1);
  if (!INPUT) throw new UserError('ARCHIVE_EXTRACT needs INPUT.');
  checkNameEncoding(ENCODING);
  const host = hostIn(cx, '');
  if (LIST_ONLY) listArchive(host, inWorkingDir(cx, INPUT), PATTERNS, VERBOSE);
  else {
    const archive = DESTINATION === '' ? cx.binaryPath(INPUT) : inWorkingDir(cx, INPUT);
    extractArchive(host, archive, cx.binaryPath(withoutTilde(DESTINATION)), {
      patterns: PATTERNS,
      touch: TOUCH,
      verbose: VERBOSE,
    });
  }
}

export const ARCHIVE_FORMS = [
  form('ARCHIVE_CREATE OUTPUT <file> PATHS <path>...', 'Packs files.', CREATE, create),
  form('ARCHIVE_EXTRACT INPUT <file>', 'Unpacks an archive.', EXTRACT, extract),
];
