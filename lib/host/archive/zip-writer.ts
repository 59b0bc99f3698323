// Writes the zip format. The yazl package takes time that grows with the square of the number of entries.

import { constants } from 'node:fs';
import { pipeline } from 'node:stream';
import { type Bytes, fromBuffer, toBuffer } from '../../base/bytes';
import type { EntryToPack } from './entry';

const TYPES = {
  file: constants.S_IFREG,
  hardlink: constants.S_IFREG,
  directory: constants.S_IFDIR,
  symlink: constants.S_IFLNK,
};
/** A field that has this value is in the ZIP64 extension. */
const OVERFLOW = 0xffffffff;
/** Deflate can make a file a little larger. */
const MOST_BYTES_WITHOUT_ZIP64 = 0xf0000000;
const MOST_SHORT_COUNT = 0xffff;
/** A stream costs more than a small file does. */
const MOST_BYTES_AT_ONCE = 1024 * 1024;
const [VERSION, ZIP64_VERSION, MADE_ON_UNIX] = [20, 45, 0x300];
const [SIZES_FOLLOW, UTF8_NAME] = [0x8, 0x800];
const DEFLATE = 8;
const [EARLIEST_TIME, LATEST_TIME] = [Date.UTC(1980, 0, 1), Date.UTC(2107, 11, 31)];

/** Little-endian numbers, each of as many bytes as its digit in `widths` says, and then further parts. */
function record(widths: string, values: readonly number[], ...rest: readonly Buffer[]): Buffer {
  const numbers = Buffer.allocUnsafe(8 * values.length);
  let at = 0;
  for (const [index, value] of values.entries())
    at =
      widths[index] === '8'
        ? numbers.writeBigUInt64LE(BigInt(value), at)
        : numbers.writeUIntLE(value, at, Number(widths[index]));
  return Buffer.concat([numbers.subarray(0, at), ...rest]);
}

/** Time of day and date, as MS-DOS counted them. */
function dosTime(time: number, utc: boolean): number[] {
  const shown = utc ? time : time - new Date(time).getTimezoneOffset() * 60_000;
  const date = new Date(Math.min(Math.max(shown, EARLIEST_TIME), LATEST_TIME));
  return [
    (date.getUTCHours() << 11) | (date.getUTCMinutes() << 5) | (date.getUTCSeconds() >> 1),
    ((date.getUTCFullYear() - 1980) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate(),
  ];
}

function endRecords(count: number, size: number, offset: number): Buffer {
  const [shortCount, shortSize, shortOffset] = [
    Math.min(count, MOST_SHORT_COUNT),
    Math.min(size, OVERFLOW),
    Math.min(offset, OVERFLOW),
  ];
  const end = record('42222442', [0x06054b50, 0, 0, shortCount, shortCount, shortSize, shortOffset, 0]);
  if (shortCount < MOST_SHORT_COUNT && Math.max(size, offset) < OVERFLOW) return end;
  const locator = record('4484', [0x07064b50, 0, offset + size, 1]);
  return record(
    '4822448888',
    [0x06064b50, 44, ZIP64_VERSION, ZIP64_VERSION, 0, 0, count, count, size, offset],
    locator,
    end,
  );
}

/** Level 0 stores files as they are. */
export async function* writeZip(
  entries: Iterable<EntryToPack>,
  contentOf: (entry: EntryToPack) => Iterable<Buffer>,
  level: number,
  utc = false,
): AsyncGenerator<Buffer> {
  const { crc32, createDeflateRaw, deflateRawSync } = require('node:zlib') as typeof import('node:zlib');
  const directory: Bytes[] = [];
  let position = 0;
  const counted = (part: Buffer): Buffer => {
    position += part.length;
    return part;
  };
  for (const entry of entries) {
    const [name, offset] = [toBuffer(entry.name), position];
    const isWhole = entry.size <= MOST_BYTES_AT_ONCE;
    const isHuge = entry.size > MOST_BYTES_WITHOUT_ZIP64;
    const method = level > 0 && entry.size > 0 ? DEFLATE : 0;
    const shared = [
      isHuge ? ZIP64_VERSION : VERSION,
      UTF8_NAME | (isWhole ? 0 : SIZES_FOLLOW),
      method,
      ...dosTime(entry.time, utc),
    ];
    const unixTime = record('2214', [0x5455, 5, 1, Math.min(Math.max(Math.floor(entry.time / 1000), 0), OVERFLOW)]);
    const header = (facts: number[], extra: Buffer): Buffer =>
      counted(record('42222244422', [0x04034b50, ...shared, ...facts, name.length, extra.length], name, extra));

    let [checksum, stored, size] = [0, 0, entry.size];
    if (isWhole) {
      const plain = entry.kind === 'file' ? Buffer.concat([...contentOf(entry)]) : toBuffer(entry.target);
      const content = method ? deflateRawSync(plain, { level }) : plain;
      [checksum, stored, size] = [plain.length > 0 ? crc32(plain) : 0, content.length, plain.length];
      yield header([checksum, stored, size], unixTime);
      yield counted(content);
    } else {
      yield isHuge
        ? header([0, OVERFLOW, OVERFLOW], record('2288', [1, 16, 0, 0], unixTime))
        : header([0, 0, 0], unixTime);
      function* summed(): Generator<Buffer> {
        for (const part of contentOf(entry)) {
          checksum = crc32(part, checksum);
          yield part;
        }
      }
      const start = position;
      for await (const part of method
        ? pipeline(summed(), createDeflateRaw({ level, chunkSize: MOST_BYTES_AT_ONCE }), () => {})
        : summed())
        yield counted(part);
      stored = position - start;
      yield counted(record(isHuge ? '4488' : '4444', [0x08074b50, checksum, stored, size]));
    }

    const isWide = isHuge || offset >= OVERFLOW;
    const extra = isWide ? record('22888', [1, 24, size, stored, offset], unixTime) : unixTime;
    const [shortStored, shortSize, shortOffset] = [stored, size, offset].map((value) => (isWide ? OVERFLOW : value));
    const attributes = (TYPES[entry.kind] | entry.mode) * 2 ** 16;
    const fields = [
      0x02014b50,
      MADE_ON_UNIX | ZIP64_VERSION,
      ...shared,
      checksum,
      shortStored,
      shortSize,
      name.length,
      extra.length,
      0,
      0,
      0,
      attributes,
      shortOffset,
    ];
    directory.push(fromBuffer(record('42222224442222244', fields, name, extra)));
  }
  const start = position;
  for (const line of directory) yield counted(toBuffer(line));
  yield endRecords(directory.length, position - start, start);
}
