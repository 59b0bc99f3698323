// string().

import { type Bytes, LONGEST_STRING, lower, toCIdentifier, trim, upper } from '../../base/bytes';
import { HASH_ALGORITHMS, type HashAlgorithm, hash } from '../../base/hash';
import { UserError } from '../../diagnostics/errors';
import { type Form, form, overloaded, usageError } from '../../language/declarations';
import { kindIn, parseStrictly, type Schema, unknownArgument } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import { joinFrom } from '../../language/values/lists';
import { leadingInteger, parseCount } from '../../language/values/numbers';
import { randomStrings } from '../../language/values/random';
import { characterOf, replaceText, stripGeneratorExpressions, substring, toHex } from '../../language/values/strings';
import { currentTime, formatTimestamp } from '../../language/values/timestamp';
import { appended } from '../../language/values/truth';
import { nameBasedUuid } from '../../language/values/uuid';
import type { Context } from '../../model/context';
import { configureTemplate, TEMPLATE } from './configure-template';
import { JSON_FORMS } from './string-json';
import { REGEX_FORMS } from './string-regex';

function conversion(name: string, help: string, convert: (text: Bytes) => Bytes, extra = ''): Form<Context> {
  return form(`${name} <text> <out>${extra}`, help, (args, cx) => cx.set(args[2], convert(args[1])));
}

const COMPARISONS: Readonly<Record<string, (left: Bytes, right: Bytes) => boolean>> = {
  EQUAL: (left, right) => left === right,
  NOTEQUAL: (left, right) => left !== right,
  LESS: (left, right) => left < right,
  LESS_EQUAL: (left, right) => left <= right,
  GREATER: (left, right) => left > right,
  GREATER_EQUAL: (left, right) => left >= right,
};

const REVERSE = { REVERSE: 'flag: Finds the last one.' } as const;

function find(args: readonly Bytes[], cx: Context): void {
  const isLast = args.length > 4 && parseStrictly(REVERSE, args, 4).REVERSE;
  cx.set(args[3], String(isLast ? args[1].lastIndexOf(args[2]) : args[1].indexOf(args[2])));
}

function repeat(args: readonly Bytes[], cx: Context): void {
  const count = parseCount(args[2]);
  if (count === undefined) throw new UserError(`The count must be zero or a positive integer, not "${args[2]}".`);
  if (count * args[1].length > LONGEST_STRING) {
    throw new UserError(`The result would be longer than the limit of ${LONGEST_STRING} bytes.`);
  }
  cx.set(args[3], args[1].repeat(count));
}

function configure(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(TEMPLATE, args, 3);
  cx.set(args[2], configureTemplate(cx, args[1], { atOnly: options['@ONLY'], escapeQuotes: options.ESCAPE_QUOTES }));
}

/** Keyword and value pairs, where a value may be any text, a keyword too. Other arguments are returned in `rest`. */
function valuesOf(keywords: Schema, args: readonly Bytes[]): { values: Map<Bytes, Bytes>; rest: Bytes[] } {
  const values = new Map<Bytes, Bytes>();
  const rest: Bytes[] = [];
  for (let at = 0; at < args.length; at++) {
    if (kindIn(keywords, args[at]) === 'value' && at + 1 < args.length) values.set(args[at], args[++at]);
    else rest.push(args[at]);
  }
  return { values, rest };
}

const RANDOM = {
  LENGTH: 'value <length>: 5 by default.',
  ALPHABET: 'value <text>: The characters to choose from.',
  RANDOM_SEED: 'value <number>: Makes it repeatable.',
} as const;

const RANDOM_FORM: Form<Context> = form('RANDOM [<option>...] <out>', 'Gives random characters.', RANDOM, random);

function random(args: readonly Bytes[], cx: Context): void {
  if (args.length === 3) throw usageError(cx, 'An option has no value.', RANDOM_FORM);
  const { values } = valuesOf(RANDOM, args.slice(1, -1));
  const generator = cx.project.part(randomStrings);
  const seed = values.get('RANDOM_SEED');
  if (seed !== undefined) generator.seed(leadingInteger(seed));
  cx.set(
    args[args.length - 1],
    generator.next(leadingInteger(values.get('LENGTH') ?? '5'), values.get('ALPHABET') ?? ''),
  );
  if (generator.unseeded !== undefined) cx.host.world.unrepeatable?.('it made a random string');
}

export const UTC = { UTC: 'flag: In universal time, not local time.' } as const;

function timestamp(args: readonly Bytes[], cx: Context): void {
  const [format, zone] = args[2] === 'UTC' ? ['', 'UTC'] : args.slice(2);
  if (zone !== undefined && zone !== 'UTC') throw unknownArgument(zone, ['UTC']);
  cx.set(args[1], formatTimestamp(cx.host, currentTime(cx.host), format ?? '', zone === 'UTC'));
}

const UUID = {
  NAMESPACE: 'value <uuid>: The space of names.',
  NAME: 'value <text>: The name in it.',
  TYPE: 'value MD5|SHA1: The digest to use.',
  UPPER: 'flag: With capital letters.',
} as const;

const UUID_FORM: Form<Context> = form('UUID <out>', 'Gives the UUID of a name.', UUID, uuid);

function uuid(args: readonly Bytes[], cx: Context): void {
  const { values, rest } = valuesOf(UUID, args.slice(2));
  const stray = rest.find((argument) => argument !== 'UPPER');
  if (stray !== undefined) throw usageError(cx, `Unexpected "${stray}".`, UUID_FORM);
  const id = nameBasedUuid(values.get('NAMESPACE') ?? '', values.get('NAME') ?? '', values.get('TYPE') ?? '');
  cx.set(args[1], rest.length > 0 ? upper(id) : id);
}

export const string = overloaded<Context>('Computes with text.', [
  form('APPEND <variable> [<text>...]', 'Adds text at the end of a variable.', (args, cx) => {
    if (args.length > 2) cx.set(args[1], appended(cx.text(args[1]), joinFrom(args, 2, '')));
  }),
  form('PREPEND <variable> [<text>...]', 'Adds text at the start of a variable.', (args, cx) => {
    if (args.length > 2) cx.set(args[1], joinFrom(args, 2, '') + cx.text(args[1]));
  }),
  form('CONCAT <out> [<text>...]', 'Joins texts.', (args, cx) => cx.set(args[1], joinFrom(args, 2, ''))),
  form('JOIN <glue> <out> [<text>...]', 'Joins texts, with glue between them.', (args, cx) =>
    cx.set(args[2], joinFrom(args, 3, args[1])),
  ),
  form('FIND <text> <part> <out> [REVERSE]', 'Gives the index of a part, or -1.', REVERSE, find),
  form('REPLACE <part> <replacement> <out> <text>...', 'Replaces a part wherever it stands.', (args, cx) =>
    cx.set(args[3], replaceText(joinFrom(args, 4, ''), args[1], args[2])),
  ),
  form('SUBSTRING <text> <index> <length> <out>', 'Gives a run of bytes; a length of -1 takes the rest.', (args, cx) =>
    cx.set(args[4], substring(args[1], leadingInteger(args[2]), leadingInteger(args[3]))),
  ),
  form('REPEAT <text> <number> <out>', 'Repeats text.', repeat),
  form('ASCII <number>... <out>', 'Gives the characters with these codes.', (args, cx) =>
    cx.set(args[args.length - 1], args.slice(1, -1).map(leadingInteger).map(characterOf).join('')),
  ),
  conversion('LENGTH', 'Counts the bytes.', (text) => String(text.length)),
  conversion('TOLOWER', 'Makes ASCII letters small.', lower, ' [...]'),
  conversion('TOUPPER', 'Makes ASCII letters capitals.', upper, ' [...]'),
  conversion('STRIP', 'Trims white space.', trim),
  conversion('GENEX_STRIP', 'Removes generator expressions.', stripGeneratorExpressions),
  conversion('HEX', 'Spells each byte in hexadecimal.', toHex),
  conversion('MAKE_C_IDENTIFIER', 'Makes a name that C accepts.', toCIdentifier),
  form(`COMPARE ${oneOf(Object.keys(COMPARISONS))} <text> <text> <out> [...]`, 'Compares byte by byte.', (args, cx) =>
    cx.set(args[4], COMPARISONS[args[1]](args[2], args[3]) ? '1' : '0'),
  ),
  form(`${oneOf(HASH_ALGORITHMS)} <out> <text>`, 'Gives a digest.', (args, cx) =>
    cx.set(args[1], hash(args[0] as HashAlgorithm, args[2])),
  ),
  form('CONFIGURE <text> <out>', 'Fills in variables, as configure_file() does.', TEMPLATE, configure),
  RANDOM_FORM,
  form('TIMESTAMP <out> [<format>] [UTC]', 'Gives the time.', UTC, timestamp),
  UUID_FORM,
  ...REGEX_FORMS,
  ...JSON_FORMS,
]);
