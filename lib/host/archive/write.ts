// Writes an archive. The same entries give the same bytes. It runs on the host worker.

import { createReadStream } from 'node:fs';
import { type Bytes, toPathLike } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../host';
import { DESCRIPTORS, writeAll } from '../output';
import { causeOf } from '../system-errors';
import { type Compression, compress } from './compression';
import type { EntryToPack } from './entry';
import { writeTar } from './tar';
import { writeZip } from './zip';

export interface WriteRequest {
  /** With none, it goes to the process's standard output. */
  readonly file?: Bytes;
  readonly entries: readonly EntryToPack[];
  /** `zip`, `raw` for the bare content of one file, or any kind of tar. */
  readonly format: Bytes;
  readonly compression?: Compression;
  /** 0 is the method's default. */
  readonly level: number;
}

const DEFAULT_ZIP_LEVEL = 6;

async function* contentOf({ source, size }: EntryToPack): AsyncGenerator<Buffer> {
  let count = 0;
  try {
    for await (const part of createReadStream(toPathLike(source))) {
      count += part.length;
      if (count > size) break;
      yield part;
    }
  } catch (error) {
    throw new UserError(`Cannot read "${source}": ${causeOf(error)}.`);
  }
  if (count !== size) throw new UserError(`"${source}" changed while it was being added to the archive.`);
}

function encode(host: Host, { entries, format, compression, level }: WriteRequest): AsyncIterable<Buffer> {
  if (format === 'zip') return writeZip(entries, contentOf, compression === 'none' ? 0 : level || DEFAULT_ZIP_LEVEL);
  const plain = format === 'raw' ? contentOf(entries[0]) : writeTar(entries, contentOf);
  return compress(host, compression ?? 'none', level, plain);
}

export async function writeArchive(host: Host, request: WriteRequest): Promise<void> {
  const file = request.file === undefined ? undefined : host.files.open(request.file, 'overwrite');
  try {
    for await (const part of encode(host, request)) writeAll(file?.descriptor ?? DESCRIPTORS.stdout, part);
  } finally {
    file?.close();
  }
}
