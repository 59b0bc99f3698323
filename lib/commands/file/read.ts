// The subcommands of file() that look at a file: READ, the hashes, TIMESTAMP, SIZE, READ_SYMLINK and DIFFERENT.

import type { Bytes } from '../../base/bytes';
import { HASH_ALGORITHMS, type HashAlgorithm, hash } from '../../base/hash';
import { UserError } from '../../diagnostics/errors';
import { filesDiffer, firstBytes, withUnixLineEnds } from '../../host/contents';
import { expectRoomFor } from '../../host/files';
import { form } from '../../language/declarations';
import { parseKeywords, parseStrictly } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import { formatTimestamp } from '../../language/values/timestamp';
import type { Context } from '../../model/context';
import { UTC } from '../scripting/string';
import { inSourceDir, inWorkingDir, RESULT, withResult } from './shared';

/** A line that the limit cuts short keeps its line end. A device may have none, so it is read no further. */
function readText(path: Bytes, parts: Iterable<Buffer>, limit: number, isDevice: boolean): Bytes {
  let text = '';
  for (const part of withUnixLineEnds(parts)) {
    const room = Math.min(limit - text.length, part.length);
    expectRoomFor(text.length + room, path);
    text += part.slice(0, room);
    if (text.length < limit) continue;
    if (isDevice || text === '' || text.endsWith('\n')) break;
    if (part.includes('\n', room)) return `${text}\n`;
  }
  return text;
}

function readHex(path: Bytes, parts: Iterable<Buffer>, limit: number): Bytes {
  let text = '';
  for (const part of firstBytes(parts, limit)) {
    expectRoomFor(text.length + 2 * part.length, path);
    text += part.toString('hex');
  }
  return text;
}

const READ = {
  OFFSET: 'value <number>: Skips so many bytes.',
  LIMIT: 'value <number>: Reads at most so many bytes.',
  HEX: 'flag: Spells each byte in hexadecimal.',
} as const;

function read(args: readonly Bytes[], cx: Context): void {
  const options = parseKeywords(READ, args, 3);
  const path = inSourceDir(cx, args[1]);
  const offset = Math.min(Math.max(Number.parseInt(options.OFFSET ?? '', 10) || 0, 0), Number.MAX_SAFE_INTEGER);
  const given = Number.parseInt(options.LIMIT || '-1', 10) || 0;
  const limit = given < 0 ? Infinity : given;
  const found = cx.files.stat(path);
  const parts = found?.isDirectory() ? [] : cx.files.parts(path, offset);
  cx.set(args[2], options.HEX ? readHex(path, parts, limit) : readText(path, parts, limit, !found?.isFile()));
}

function hashOfFile(args: readonly Bytes[], cx: Context): void {
  cx.set(args[2], hash(args[0] as HashAlgorithm, cx.files.parts(inWorkingDir(cx, args[1]))));
}

function timestamp(args: readonly Bytes[], cx: Context): void {
  const options = args.slice(3);
  const format = options[0] === 'UTC' ? '' : (options.shift() ?? '');
  if (options.length > 0 && options[0] !== 'UTC') throw new UserError(`Expected UTC, not "${options[0]}".`);
  const time = cx.files.stat(inSourceDir(cx, args[1]))?.mtimeMs;
  cx.set(args[2], time === undefined ? '' : formatTimestamp(cx.host, time, format, options.length > 0));
}

function size(args: readonly Bytes[], cx: Context): void {
  const path = inWorkingDir(cx, args[1]);
  if (!cx.files.isFile(path) || !cx.files.allows(path, 'read')) {
    throw new UserError(`"${args[1]}" is not a file that can be read.`);
  }
  cx.set(args[2], String(cx.files.stat(path)?.size));
}

function readSymlink(args: readonly Bytes[], cx: Context): void {
  withResult(cx, parseStrictly(RESULT, args, 3).RESULT, () => {
    const target = cx.files.readLink(inWorkingDir(cx, args[1]));
    if (target === undefined) throw new UserError(`"${args[1]}" is not a symbolic link.`);
    cx.set(args[2], target);
  });
}

const DIFFERENT = { FILES: 'list <file>: The two to compare.' } as const;

function different(args: readonly Bytes[], cx: Context): void {
  const { rest, FILES = [] } = parseKeywords(DIFFERENT, args, 1);
  if (rest.length !== 1 || FILES.length !== 2) throw new UserError('DIFFERENT takes one variable and two FILES.');
  cx.set(rest[0], filesDiffer(cx.files, inWorkingDir(cx, FILES[0]), inWorkingDir(cx, FILES[1])) ? '1' : '0');
}

export const READING_FORMS = [
  form('READ <file> <out>', 'Gives what a file holds.', READ, read),
  form(`${oneOf(HASH_ALGORITHMS)} <file> <out>`, "Gives a file's digest.", hashOfFile),
  form('TIMESTAMP <file> <out> [<format>] [UTC]', 'Gives the time of its last change.', UTC, timestamp),
  form('SIZE <file> <out>', 'Counts its bytes.', size),
  form('READ_SYMLINK <link path> <out>', 'Gives what a link says.', RESULT, readSymlink),
  form('DIFFERENT <out> FILES <file> <file>', 'Whether two files differ.', DIFFERENT, different),
];
