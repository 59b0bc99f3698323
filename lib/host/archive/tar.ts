// The tar format. The tar package codes the headers; its own reader drops sparse files and names that are not UTF-8.

import { type Bytes, fromBuffer, toNative, toValidUtf8 } from '../../base/bytes';
import type { ByteReader } from './byte-reader';
import type { ArchiveEntry, EntryToPack, UnpackedEntry } from './entry';

export const BLOCK = 512;
/** Names and attributes are held in memory, so a damaged header must not ask for much. */
const MOST_EXTENSION_BYTES = 64 * 1024 * 1024;
const TYPES = { file: 'File', directory: 'Directory', symlink: 'SymbolicLink', hardlink: 'Link' } as const;
/** By type flag. Any other is a file. */
const KINDS: Readonly<Record<string, ArchiveEntry['kind']>> = {
  1: 'hardlink',
  2: 'symlink',
  5: 'directory',
  D: 'directory',
};
/** Devices, pipes, volume labels and comments. */
const LEFT_OUT = '346Vg';
/** Entries that only say more about the next. */
const EXTENSIONS = 'xXLK';

const headerOf = (): typeof import('tar').Header => require('tar/header').Header;
const textAt = (block: Buffer, at: number, length: number): Bytes =>
  fromBuffer(block.subarray(at, at + length)).replace(/\0.*/s, '');
const padded = (size: number): number => Math.ceil(size / BLOCK) * BLOCK;

export function isTar(start: Buffer): boolean {
  try {
    const { cksumValid, nullBlock } = new (headerOf())(start);
    return cksumValid || nullBlock;
  } catch {
    return false;
  }
}

/** Each record is "<length> <key>=<value>\n". The oldest sparse format repeats two keys, which make up the map. */
function addPaxRecords(attributes: Map<string, Bytes>, text: Bytes): void {
  for (let at = 0; at < text.length && text[at] !== '\0'; ) {
    const length = Number.parseInt(text.slice(at, at + 20), 10);
    const [, key, value] = /^\d+ ([^=]*)=(.*)\n$/s.exec(text.slice(at, at + length)) ?? [];
    if (key === undefined) throw new Error('an extended header is damaged');
    if (!/^GNU\.sparse\.(?:offset|numbytes)$/.test(key)) attributes.set(key, value);
    else attributes.set('GNU.sparse.map', `${attributes.get('GNU.sparse.map') ?? ''}${value},`);
    at += length;
  }
}

/** Numbers of twelve bytes, in octal or, with the top bit set, in binary. */
function numbersAt(block: Buffer, start: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => start + 12 * index)
    .filter((at) => block[at] !== 0)
    .map((at) => (block[at] & 0x80 ? block.readUIntBE(at + 6, 6) : Number.parseInt(textAt(block, at, 12), 8)));
}

/** The map of a sparse file lists the offset and the length of each stored part. GNU's format has it in the header. */
async function readGnuMap(input: ByteReader, header: Buffer): Promise<number[]> {
  const map = numbersAt(header, 386, 8);
  for (let goesOn = header[482]; goesOn; ) {
    const block = await input.read(BLOCK);
    map.push(...numbersAt(block, 0, 42));
    goesOn = block[504];
  }
  return map;
}

/** The pax formats have it in an attribute, or in lines before the content, the first of which counts the parts. */
async function readPaxMap(input: ByteReader, attributes: ReadonlyMap<string, Bytes>): Promise<number[] | undefined> {
  if (!attributes.has('GNU.sparse.major')) return attributes.get('GNU.sparse.map')?.match(/\d+/g)?.map(Number);
  const lines = [''];
  do lines.push(...(lines.pop() + fromBuffer(await input.read(BLOCK))).split('\n'));
  while (lines.length <= 2 * Number(lines[0]) + 1);
  return lines.slice(1, 2 * Number(lines[0]) + 1).map(Number);
}

async function* sparseContent(input: ByteReader, map: readonly number[]): AsyncGenerator<Buffer | number> {
  for (let at = 0; at < map.length; at += 2) {
    yield map[at];
    yield* input.parts(map[at + 1]);
  }
}

function nameIn(block: Buffer): Bytes {
  const folder = textAt(block, 257, 6) === 'ustar' ? textAt(block, 345, 155) : '';
  return (folder && `${folder}/`) + textAt(block, 0, 100);
}

export async function* readTar(input: ByteReader): AsyncGenerator<UnpackedEntry> {
  const Header = headerOf();
  let attributes = new Map<string, Bytes>();
  while ((await input.peek(1)).length > 0) {
    const block = await input.read(BLOCK);
    const header = new Header(block);
    if (header.nullBlock) return;
    const type = String.fromCharCode(block[156]);
    const stored = Number(attributes.get('size') ?? ('125'.includes(type) ? 0 : (header.size ?? 0)));
    if (!header.cksumValid || !(stored >= 0)) throw new Error('a header is damaged');
    if (EXTENSIONS.includes(type)) {
      if (header.size === undefined || header.size > MOST_EXTENSION_BYTES) throw new Error('a header is damaged');
      const text = fromBuffer(await input.read(padded(header.size))).slice(0, header.size);
      if ('xX'.includes(type)) addPaxRecords(attributes, text);
      else attributes.set(type === 'L' ? 'path' : 'linkpath', text.replace(/\0.*/s, ''));
      continue;
    }
    const gnuMap = type === 'S' ? await readGnuMap(input, block) : undefined;
    const end = input.position + padded(stored);
    const map = gnuMap ?? (await readPaxMap(input, attributes));
    const name = attributes.get('GNU.sparse.name') ?? attributes.get('path') ?? nameIn(block);
    const kind = KINDS[type] ?? (name.endsWith('/') ? 'directory' : 'file');
    const paxSize = attributes.get('GNU.sparse.realsize') ?? attributes.get('GNU.sparse.size');
    if (!LEFT_OUT.includes(type)) {
      yield {
        name,
        kind,
        mode: header.mode ?? 0o644,
        time: Number(attributes.get('mtime')) * 1000 || (header.mtime?.getTime() ?? 0),
        size: gnuMap ? numbersAt(block, 483, 1)[0] : Number(paxSize ?? stored),
        target: kind.endsWith('link') ? (attributes.get('linkpath') ?? textAt(block, 157, 100)) : '',
        content: () => (map ? sparseContent(input, map) : input.parts(stored)),
      };
    }
    await input.skipTo(end);
    attributes = new Map();
  }
}

export interface Owner {
  readonly uid: number;
  readonly gid: number;
  readonly uname?: string;
  readonly gname?: string;
}

/** GNU's way to give the next entry a name or a target of any length and any bytes. */
function* longText(type: 'NextFileHasLongPath' | 'NextFileHasLongLinkpath', text: Bytes): Generator<Buffer> {
  const blocks = Buffer.alloc(BLOCK + padded(text.length + 1));
  new (headerOf())({
    path: '././@LongLink',
    type,
    size: text.length + 1,
    mode: 0,
    uid: 0,
    gid: 0,
    mtime: new Date(0),
  }).encode(blocks);
  blocks.write(text, BLOCK, 'latin1');
  yield blocks;
}

/** Restricted pax, or with GNU's long names, which are all that dpkg reads. */
export function* writeTar(
  entries: Iterable<EntryToPack>,
  contentOf: (entry: EntryToPack) => Iterable<Buffer>,
  isGnu: boolean,
  owner: Owner = { uid: 0, gid: 0 },
): Generator<Buffer> {
  const Header = headerOf();
  const { Pax } = require('tar/pax') as typeof import('tar');
  for (const entry of entries) {
    const { name, kind, mode, time, size, target } = entry;
    const long = { path: toNative(name), linkpath: target ? toNative(target) : undefined, size };
    const block = Buffer.alloc(BLOCK);
    // Its constructor is slow to take fields.
    const header = Object.assign(new Header(), owner, long, { type: TYPES[kind], mode, mtime: new Date(time) });
    if (header.encode(block)) {
      // Pax allows only UTF-8.
      if (isGnu || [name, target].some((text) => toValidUtf8(text) !== text)) {
        if (target) yield* longText('NextFileHasLongLinkpath', target);
        yield* longText('NextFileHasLongPath', name);
      } else yield new Pax(long).encode();
    }
    yield block;
    if (size > 0) yield* contentOf(entry);
    yield Buffer.alloc(padded(size) - size);
  }
  yield Buffer.alloc(2 * BLOCK);
}
