// Writes an archive as a stream.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../host';
import { DESCRIPTORS, writeAll } from '../output';
import { type Compressing, compress } from './compression';
import type { EntryToPack } from './entry';
import { type Owner, writeTar } from './tar';
import { type Tree, walkTree } from './tree';
import { writeZip } from './zip-writer';

export interface WriteRequest extends Compressing {
  /** With none, it goes to the process's standard output. */
  readonly file?: Bytes;
  readonly entries: readonly EntryToPack[] | Tree;
  /** `zip`, `raw` for the bare content of one file, or any kind of tar. */
  readonly format: Bytes;
  /** What the file starts with, before the archive. */
  readonly prelude?: Bytes;
  /** Of every entry of a tar archive. */
  readonly owner?: Owner;
  /** Has a zip file tell times in UTC, and not in this machine's zone. */
  readonly utc?: boolean;
}

const DEFAULT_ZIP_LEVEL = 6;
const BATCH_BYTES = 256 * 1024;

function* contentIn({ files }: Host, { source, size }: EntryToPack): Generator<Buffer> {
  let count = 0;
  for (const part of files.parts(source)) {
    count += part.length;
    if (count > size) break;
    yield Buffer.from(part);
  }
  if (count !== size) throw new UserError(`"${source}" changed while it was being added to the archive.`);
}

/** Joins small parts, as each costs a compressor a trip to another thread, and lets the worker's heartbeat run. */
async function* batched(parts: Iterable<Buffer> | AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const batch: Buffer[] = [];
  let size = 0;
  for await (const part of parts) {
    batch.push(part);
    size += part.length;
    if (size < BATCH_BYTES) continue;
    yield Buffer.concat(batch.splice(0));
    size = 0;
    await new Promise(setImmediate);
  }
  yield Buffer.concat(batch);
}

function encode(host: Host, request: WriteRequest): AsyncIterable<Buffer> {
  const { format, compression, level } = request;
  const entries = 'roots' in request.entries ? walkTree(host.files, request.entries) : request.entries;
  const contentOf = (entry: EntryToPack): Iterable<Buffer> => contentIn(host, entry);
  if (format === 'zip')
    return batched(writeZip(entries, contentOf, compression === 'none' ? 0 : level || DEFAULT_ZIP_LEVEL, request.utc));
  const plain =
    format === 'raw' ? contentOf([...entries][0]) : writeTar(entries, contentOf, format === 'gnutar', request.owner);
  return compress(host, request, batched(plain));
}

export async function writeArchive(host: Host, request: WriteRequest): Promise<void> {
  const file = request.file === undefined ? undefined : host.files.open(request.file, 'overwrite');
  try {
    if (request.prelude) file?.write(request.prelude);
    for await (const part of encode(host, request)) writeAll(file?.descriptor ?? DESCRIPTORS.stdout, part);
  } finally {
    file?.close();
  }
}
