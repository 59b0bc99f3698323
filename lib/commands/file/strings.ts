// file(STRINGS): the runs of printable text in a file.

import { type Bytes, fromBuffer } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { expectArguments, MANY, type Parsed, parseWithoutStrays } from '../../language/keywords';
import { compileRegex } from '../../language/regex';
import type { Context } from '../../model/context';
import { inSourceDir } from './shared';

const SCHEMA = {
  LENGTH_MAXIMUM: 'value',
  LENGTH_MINIMUM: 'value',
  LIMIT_COUNT: 'value',
  LIMIT_INPUT: 'value',
  LIMIT_OUTPUT: 'value',
  NEWLINE_CONSUME: 'flag',
  NO_HEX_CONVERSION: 'flag',
  REGEX: 'value',
  ENCODING: 'value',
} as const;
type Options = Parsed<typeof SCHEMA>;

interface Encoding {
  readonly mark: Bytes;
  /** Bytes in a code unit, and which of them is the lowest. */
  readonly width: number;
  readonly lowByte: number;
}

/** Longer marks come first: that of UTF-32LE starts with that of UTF-16LE. */
const ENCODINGS: Readonly<Record<string, Encoding>> = {
  'UTF-32LE': { mark: '\xff\xfe\0\0', width: 4, lowByte: 0 },
  'UTF-32BE': { mark: '\0\0\xfe\xff', width: 4, lowByte: 3 },
  'UTF-8': { mark: '\xef\xbb\xbf', width: 1, lowByte: 0 },
  'UTF-16LE': { mark: '\xff\xfe', width: 2, lowByte: 0 },
  'UTF-16BE': { mark: '\xfe\xff', width: 2, lowByte: 1 },
};

const ASCII_TEXT = '[\\t\\r\\x20-\\x7e]';
const UTF8_SEQUENCE = '[\\xc0-\\xdf][\\x80-\\xbf]|[\\xe0-\\xef][\\x80-\\xbf]{2}|[\\xf0-\\xf7][\\x80-\\xbf]{3}';

/** Intel Hex or Motorola S-records as the bytes that they hold; undefined for any other file. */
function decodeHexRecords(content: Bytes): Bytes | undefined {
  if (!/^(?::[0-9a-f]{10,}|S\d[0-9a-f]{8,})\r?\n/i.test(content)) return undefined;
  const dataStart: Readonly<Record<string, number>> = { S1: 8, S2: 10, S3: 12 };
  let digits = '';
  for (const record of content.split(/\r?\n/).filter(Boolean)) {
    if (!/^(?::|S\d)(?:[0-9a-f]{2})+$/i.test(record)) return undefined;
    const start = /^:.{6}00/.test(record) ? 9 : dataStart[record.slice(0, 2)];
    if (start !== undefined) digits += record.slice(start, -2);
  }
  return fromBuffer(Buffer.from(digits, 'hex'));
}

/** One byte for each code unit. A wide character that is not ASCII ends a string, as binary data does. */
function narrow(content: Bytes, { width, lowByte }: Encoding): Bytes {
  if (width === 1) return content;
  return content.replace(new RegExp(`[^]{1,${width}}`, 'g'), (unit) =>
    unit.length === width && unit.replaceAll('\0', '') === unit[lowByte] ? unit[lowByte] : '\0',
  );
}

/** The usual file, whose runs are its lines. Undefined for any other. */
function plainLines(text: Bytes): Bytes[] | undefined {
  if (/[^\t\n\x20-\x7e]/.test(text)) return undefined;
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  return lines;
}

function* runsOf(text: Bytes, isUtf8: boolean, newlinesAreText: boolean, longest: number): Generator<Bytes> {
  const character = newlinesAreText ? ASCII_TEXT.replace('[', '[\\n') : ASCII_TEXT;
  const runs = new RegExp(`(${isUtf8 ? `(?:${character}+|${UTF8_SEQUENCE})` : character}*)([^]?)`, 'g');
  for (const [, found, end] of text.matchAll(runs)) {
    let run = found.includes('\r') ? found.replaceAll('\r', '') : found;
    for (; longest > 0 && run.length >= longest; run = run.slice(longest)) yield run.slice(0, longest);
    if (run !== '' || end === '\n') yield run;
  }
}

function count(options: Options, keyword: `${'LENGTH' | 'LIMIT'}_${string}` & keyof typeof SCHEMA): number | undefined {
  const text = options[keyword];
  if (text === undefined) return undefined;
  const number = Number.parseInt(text, 10);
  if (!(number >= 0)) throw new UserError(`${keyword} needs a number that is not negative, not "${text}".`);
  return number;
}

function readRuns(cx: Context, path: Bytes, options: Options): Iterable<Bytes> {
  if (options.ENCODING !== undefined && !Object.hasOwn(ENCODINGS, options.ENCODING)) {
    throw new UserError(
      `Unknown encoding "${options.ENCODING}".${didYouMean(options.ENCODING, Object.keys(ENCODINGS))}`,
    );
  }
  const raw = cx.files.isDirectory(path) ? '' : cx.files.read(path);
  const content = (options.NO_HEX_CONVERSION ? undefined : decodeHexRecords(raw)) ?? raw;
  const marked = Object.values(ENCODINGS).find(({ mark }) => content.startsWith(mark));
  const encoding = options.ENCODING === undefined ? marked : ENCODINGS[options.ENCODING];
  const body = content.slice(marked?.mark.length, count(options, 'LIMIT_INPUT'));
  const text = encoding ? narrow(body, encoding) : body;
  const longest = count(options, 'LENGTH_MAXIMUM') ?? 0;
  const lines = longest === 0 && !options.NEWLINE_CONSUME ? plainLines(text) : undefined;
  return lines ?? runsOf(text, encoding?.width === 1, options.NEWLINE_CONSUME, longest);
}

export function strings(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, MANY, 'file(STRINGS <file> <variable> <option>...)');
  const options = parseWithoutStrays(SCHEMA, args, 3);
  const regex = options.REGEX === undefined ? undefined : compileRegex(options.REGEX);
  const storesMatches = cx.policy('CMP0159');
  const shortest = count(options, 'LENGTH_MINIMUM') ?? 0;
  const most = count(options, 'LIMIT_COUNT') || Infinity;
  let room = count(options, 'LIMIT_OUTPUT') ?? Infinity;
  const kept: Bytes[] = [];
  for (const run of readRuns(cx, inSourceDir(cx, args[1]), options)) {
    if (run.length < shortest) continue;
    if (regex) {
      const match = regex.exec(run);
      if (!match) continue;
      if (storesMatches) cx.storeMatch(match);
    }
    room -= run.length + 1;
    if (room <= 0) break;
    if (kept.push(run.replaceAll(';', '\\;')) === most) break;
  }
  cx.set(args[2], kept.join(';'));
}
