// Reads an archive, whose format is told from its content. It runs on the host worker.

import { createReadStream } from 'node:fs';
import { type Bytes, fromBuffer, toNative, toPathLike } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { globToRegex } from '../glob';
import type { Host } from '../host';
import { AR_MAGIC, readAr } from './ar';
import { ByteReader } from './byte-reader';
import { compressionOf, decompress, filter } from './compression';
import type { ArchiveEntry, UnpackedEntry } from './entry';
import { BLOCK, isTar, readTar } from './tar';
import { Unpacker } from './unpacker';
import { readZip } from './zip';

export interface ReadRequest {
  readonly archive: Bytes;
  /** Where to unpack it. With none, it is listed. */
  readonly folder?: Bytes;
  readonly patterns?: readonly Bytes[];
  /** Gives files the present time in place of that in the archive. */
  readonly touch?: boolean;
  readonly verbose?: boolean;
}

const MOST_COMPRESSIONS = 8;
/** 7zip, RAR, RPM and cpio, which bsdtar turns into tar. */
const RARE_FORMATS = /^(?:7z\xbc\xaf\x27\x1c|Rar!|\xed\xab\xee\xdb|07070[127])/;

async function* entriesIn(host: Host, archive: Bytes, input: ByteReader, depth = 0): AsyncGenerator<UnpackedEntry> {
  const inner = (parts: AsyncIterable<Buffer>): AsyncGenerator<UnpackedEntry> =>
    entriesIn(host, archive, new ByteReader(parts), depth + 1);
  try {
    const block = await input.peek(BLOCK);
    const start = fromBuffer(block);
    const compression = compressionOf(start);
    if (isTar(block)) {
      yield* readTar(input);
      // A compression's checksum comes last.
      await input.skipTo(Infinity);
    } else if (compression && depth < MOST_COMPRESSIONS) yield* inner(decompress(host, compression, input.parts()));
    else if (start.startsWith(AR_MAGIC)) yield* readAr(input);
    else if (RARE_FORMATS.test(start)) yield* inner(filter(host, ['bsdtar', '-cf', '-', `@${toNative(archive)}`], []));
    // A zip file is told by its end, and may follow a program that unpacks it.
    else yield* readZip(archive);
  } finally {
    await input.close();
  }
}

function withoutDots(name: Bytes): Bytes {
  return name.replace(/^(?:\.\/)+|\/+$/g, '');
}

/** The entries that a pattern matches, or all if there is none. A pattern also matches what is under it. */
async function* chosenEntries(host: Host, { archive, patterns = [] }: ReadRequest): AsyncGenerator<UnpackedEntry> {
  // Here a wildcard matches a slash too, so slashes are spelled as NUL, which no name holds.
  const hideSlashes = (name: Bytes): Bytes => withoutDots(name).replaceAll('/', '\0');
  const matchers = patterns.map((pattern) => globToRegex(hideSlashes(pattern), '^', '(?:\0|$)'));
  const unmatched = new Set(patterns);
  for await (const entry of entriesIn(host, archive, new ByteReader(createReadStream(toPathLike(archive))))) {
    const matching = patterns.filter((_, index) => matchers[index].test(hideSlashes(entry.name)));
    for (const pattern of matching) unmatched.delete(pattern);
    if (patterns.length === 0 || matching.length > 0) yield entry;
  }
  if (unmatched.size > 0) throw new UserError(`Not found in "${archive}": ${[...unmatched].join(', ')}`);
}

function describe({ name, kind, mode, time, size, target }: ArchiveEntry): Bytes {
  const type = { file: '-', directory: 'd', symlink: 'l', hardlink: 'h' }[kind];
  const rights = [...'rwxrwxrwx'].map((letter, index) => (mode & (0o400 >> index) ? letter : '-')).join('');
  const date = new Date(time).toISOString().slice(0, 16).replace('T', ' ');
  return `${type}${rights} ${String(size).padStart(10)} ${date} ${name}${target && ` -> ${target}`}`;
}

export async function readArchive(host: Host, request: ReadRequest): Promise<void> {
  const { folder, verbose, touch } = request;
  const unpacker = folder && new Unpacker(host.files, host.files.realPath(folder) ?? folder, !touch);
  for await (const entry of chosenEntries(host, request)) {
    if (!unpacker) host.print('stdout', `${verbose ? describe(entry) : entry.name}\n`);
    else {
      if (verbose) host.print('stdout', `x ${entry.name}\n`);
      await unpacker.add(entry);
    }
  }
  if (unpacker) unpacker.finish();
}
