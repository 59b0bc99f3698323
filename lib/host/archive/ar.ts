// The ar format, which static libraries and Debian's packages have.

import { type Bytes, fromBuffer } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Files } from '../files';
import type { ByteReader } from './byte-reader';
import type { EntryToPack, UnpackedEntry } from './entry';

export const AR_MAGIC = '!<arch>\n';
/** Name, time, user and group, mode, size. */
const HEADER = /^(.{16})(.{12}).{12}(.{8})([\d ]{10})`\n$/s;
const HEADER_BYTES = 60;

export async function* readAr(input: ByteReader): AsyncGenerator<UnpackedEntry> {
  await input.read(AR_MAGIC.length);
  let longNames: Bytes = '';
  while ((await input.peek(2)).length > 1) {
    await input.read(input.position % 2);
    const [, field, time, mode, stored] = HEADER.exec(fromBuffer(await input.read(HEADER_BYTES))) ?? [];
    if (field === undefined) throw new Error('a header is damaged');
    const end = input.position + Number(stored);
    // GNU keeps long names in the member "//", and BSD each before its content.
    let name = field.replace(/ +$/, '');
    if (name === '//') longNames = fromBuffer(await input.read(Number(stored)));
    else if (/^\/\d+$/.test(name)) [name] = longNames.slice(Number(name.slice(1))).split('\n', 1);
    else if (/^#1\/\d+$/.test(name)) name = fromBuffer(await input.read(Number(name.slice(3))));
    const size = end - input.position;
    if (!name.startsWith('/')) {
      yield {
        name: name.replace(/\/$|\0+$/, ''),
        kind: 'file',
        mode: Number.parseInt(mode, 8),
        time: Number(time) * 1000,
        size,
        target: '',
        content: () => input.parts(size),
      };
    }
    await input.skipTo(end);
  }
}

/** For files whose names have at most 16 bytes. */
export function* writeAr(files: Files, entries: readonly EntryToPack[]): Generator<Bytes | Buffer> {
  yield AR_MAGIC;
  for (const { name, time, mode, size, source } of entries) {
    if (size >= 1e10) throw new UserError(`"${source}" is too large for the ar format, whose limit is 10 GB.`);
    const fields = [
      [name, 16],
      [Math.floor(time / 1000), 12],
      [0, 6],
      [0, 6],
      [`100${mode.toString(8)}`, 8],
      [size, 10],
    ] as const;
    yield `${fields.map(([value, width]) => String(value).padEnd(width)).join('')}\`\n`;
    yield* files.parts(source);
    if (size % 2) yield '\n';
  }
}
