// file(STRINGS): the runs of printable text in a file.

import { type Bytes, fromBuffer } from '../../base/bytes';
import { LongText } from '../../base/long-text';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { expectRoomFor } from '../../host/files';
import { form } from '../../language/declarations';
import { type Parsed, parseWithoutStrays } from '../../language/keywords';
import { compileRegex, requiredText } from '../../language/regex';
import { oneOf } from '../../language/usage';
import type { Context } from '../../model/context';
import { inSourceDir } from './shared';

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

const SCHEMA = {
  LENGTH_MAXIMUM: 'value <length>: Cuts longer strings.',
  LENGTH_MINIMUM: 'value <length>: Skips shorter strings.',
  LIMIT_COUNT: 'value <number>: At most so many strings.',
  LIMIT_INPUT: 'value <number>: Reads at most so many bytes.',
  LIMIT_OUTPUT: 'value <number>: Gives at most so many bytes.',
  NEWLINE_CONSUME: 'flag: A line end does not end a string.',
  NO_HEX_CONVERSION: 'flag: Takes Intel Hex and S-record files as text.',
  REGEX: 'value <regex>: Only the strings that match.',
  ENCODING: `value ${oneOf(Object.keys(ENCODINGS))}: The file's encoding.`,
} as const;
type Options = Parsed<typeof SCHEMA>;

const ASCII_TEXT = '\\t\\r\\x20-\\x7e';
const UTF8_SEQUENCE = '[\\xc0-\\xdf][\\x80-\\xbf]|[\\xe0-\\xef][\\x80-\\xbf]{2}|[\\xf0-\\xf7][\\x80-\\xbf]{3}';

const HEX_RECORD = /^(?::[0-9a-f]{10,}|S\d[0-9a-f]{8,})\r?\n/i;

/** Intel Hex or Motorola S-records as the bytes that they hold; undefined for any other file. */
function decodeHexRecords(content: Bytes): Bytes | undefined {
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

/** Leaves out the lines that lack `required`. A lone carriage return is dropped later, and could join its halves. */
function linesWith(text: Bytes, required: Bytes): Bytes {
  if (required === '' || (text.includes('\r') && /\r(?!\n)/.test(text))) return text;
  let lines = '';
  for (let at = text.indexOf(required), end = 0; at >= 0; at = text.indexOf(required, end)) {
    end = text.indexOf('\n', at) + 1 || text.length;
    lines += text.slice(at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1, end);
  }
  return lines;
}

function* runsOf(text: Bytes, isUtf8: boolean, newlinesAreText: boolean, longest: number): Generator<Bytes> {
  const character = `${newlinesAreText ? '\\n' : ''}${ASCII_TEXT}`;
  const textRun = isUtf8 ? `(?:[${character}]+|${UTF8_SEQUENCE})*` : `[${character}]*`;
  const binaryData = `[^\\n${ASCII_TEXT}${isUtf8 ? '\\xc0-\\xf7' : ''}]+`;
  for (const [, found, end] of text.matchAll(new RegExp(`(${textRun})(${binaryData}|[^]?)`, 'g'))) {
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

/** The content in parts, or the bytes that its hexadecimal records hold. */
function* contentOf({ files }: Context, path: Bytes, decodesHex: boolean): Generator<Bytes> {
  let isFirst = true;
  for (const part of files.isDirectory(path) ? [] : files.parts(path)) {
    const text = fromBuffer(part);
    const decoded = isFirst && decodesHex && HEX_RECORD.test(text) ? decodeHexRecords(files.read(path)) : undefined;
    yield decoded ?? text;
    if (decoded !== undefined) return;
    isFirst = false;
  }
}

/** Where a text can be cut without dividing a run: after the last byte that cannot be part of one. */
function lastBreakIn(text: Bytes, isUtf8: boolean, newlinesAreText: boolean): number {
  const inRun = new RegExp(`[${newlinesAreText ? '\\n' : ''}${ASCII_TEXT}${isUtf8 ? '\\x80-\\xf7' : ''}]`);
  let end = text.length;
  while (end > 0 && inRun.test(text[end - 1])) end--;
  return end;
}

function* readRuns(cx: Context, path: Bytes, options: Options): Generator<Bytes> {
  const { ENCODING, NEWLINE_CONSUME, REGEX } = options;
  if (ENCODING !== undefined && !Object.hasOwn(ENCODINGS, ENCODING)) {
    throw new UserError(`Unknown encoding "${ENCODING}".${didYouMean(ENCODING, Object.keys(ENCODINGS))}`);
  }
  const longest = count(options, 'LENGTH_MAXIMUM') ?? 0;
  const limit = count(options, 'LIMIT_INPUT') ?? Infinity;
  let encoding = ENCODING === undefined ? undefined : ENCODINGS[ENCODING];
  const required = REGEX === undefined || NEWLINE_CONSUME ? '' : requiredText(REGEX);
  const runsIn = (whole: Bytes): Iterable<Bytes> => {
    const text = linesWith(whole, required);
    const lines = longest === 0 && !NEWLINE_CONSUME ? plainLines(text) : undefined;
    return lines ?? runsOf(text, encoding?.width === 1, NEWLINE_CONSUME, longest);
  };
  let [offset, openUnit, openRun] = [0, '', ''];
  for (const part of contentOf(cx, path, !options.NO_HEX_CONVERSION)) {
    const marked = offset === 0 ? Object.values(ENCODINGS).find(({ mark }) => part.startsWith(mark)) : undefined;
    encoding ??= marked;
    const units = openUnit + part.slice(marked?.mark.length, limit - offset);
    openUnit = units.slice(units.length - (units.length % (encoding?.width ?? 1)));
    const text = encoding ? narrow(units.slice(0, units.length - openUnit.length), encoding) : units;
    const end = lastBreakIn(text, encoding?.width === 1, NEWLINE_CONSUME);
    expectRoomFor(openRun.length + text.length, path);
    if (end > 0) yield* runsIn(openRun + text.slice(0, end));
    openRun = end > 0 ? text.slice(end) : openRun + text;
    offset += part.length;
    if (offset >= limit) break;
  }
  if (openRun !== '') yield* runsIn(openRun);
}

function strings(args: readonly Bytes[], cx: Context): void {
  const options = parseWithoutStrays(SCHEMA, args, 3);
  const regex = options.REGEX === undefined ? undefined : compileRegex(options.REGEX);
  const storesMatches = cx.policy('CMP0159');
  const shortest = count(options, 'LENGTH_MINIMUM') ?? 0;
  const most = count(options, 'LIMIT_COUNT') || Infinity;
  const room = count(options, 'LIMIT_OUTPUT') ?? Infinity;
  const kept = new LongText();
  const path = inSourceDir(cx, args[1]);
  let [length, found] = [0, 0];
  for (const run of readRuns(cx, path, options)) {
    if (run.length < shortest) continue;
    if (regex) {
      const match = regex.exec(run);
      if (!match) continue;
      if (storesMatches) cx.storeMatch(match);
    }
    length += run.length + 1;
    if (length >= room) break;
    expectRoomFor(length, path);
    kept.add((found > 0 ? ';' : '') + run.replaceAll(';', '\\;'));
    if (++found === most) break;
  }
  cx.set(args[2], kept.text);
}

export const STRINGS_FORM = form('STRINGS <file> <out>', "Lists a file's lines, or its runs of text.", SCHEMA, strings);
