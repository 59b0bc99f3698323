// string().

import { type Bytes, LONGEST_STRING, lower, toCIdentifier, trim, upper } from '../../base/bytes';
import { HASH_ALGORITHMS, type HashAlgorithm, hash } from '../../base/hash';
import { UserError } from '../../diagnostics/errors';
import type { Command } from '../../language/eval/runtime';
import { expectArguments, MANY, parseStrictly, subcommands, unknownArgument } from '../../language/keywords';
import { joinFrom } from '../../language/values/lists';
import { leadingInteger, parseCount } from '../../language/values/numbers';
import { randomStrings } from '../../language/values/random';
import { characterOf, replaceText, stripGeneratorExpressions, substring, toHex } from '../../language/values/strings';
import { currentTime, formatTimestamp } from '../../language/values/timestamp';
import { nameBasedUuid } from '../../language/values/uuid';
import type { Context } from '../../model/context';
import { configureTemplate } from './configure-template';
import { stringJson } from './string-json';
import { stringRegex } from './string-regex';

/** A subcommand of the form string(NAME <string> <out>). */
function conversion(name: string, convert: (text: Bytes) => Bytes, most = 3): Command<Context> {
  const usage = `string(${name} <string> <out>)`;
  return (args, cx) => {
    expectArguments(args, 3, most, usage);
    cx.set(args[2], convert(args[1]));
  };
}

function digest(algorithm: HashAlgorithm): Command<Context> {
  const usage = `string(${algorithm} <out> <string>)`;
  return (args, cx) => {
    expectArguments(args, 3, 3, usage);
    cx.set(args[1], hash(algorithm, args[2]));
  };
}

function comparison(holds: (left: Bytes, right: Bytes) => boolean): Command<Context> {
  return (args, cx) => {
    expectArguments(args, 5, MANY, 'string(COMPARE <operator> <left> <right> <out>)');
    cx.set(args[4], holds(args[2], args[3]) ? '1' : '0');
  };
}

function find(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 4, 5, 'string(FIND <string> <substring> <out> [REVERSE])');
  if (args.length === 5 && args[4] !== 'REVERSE') throw unknownArgument(args[4], ['REVERSE']);
  cx.set(args[3], String(args.length === 5 ? args[1].lastIndexOf(args[2]) : args[1].indexOf(args[2])));
}

function repeat(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 4, 4, 'string(REPEAT <string> <count> <out>)');
  const count = parseCount(args[2]);
  if (count === undefined) throw new UserError(`The count must be zero or a positive integer, not "${args[2]}".`);
  if (count * args[1].length > LONGEST_STRING) {
    throw new UserError(`The result would be longer than the limit of ${LONGEST_STRING} bytes.`);
  }
  cx.set(args[3], args[1].repeat(count));
}

function configure(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, MANY, 'string(CONFIGURE <string> <out> [@ONLY] [ESCAPE_QUOTES])');
  const options = parseStrictly({ '@ONLY': 'flag', ESCAPE_QUOTES: 'flag' }, args, 3);
  cx.set(args[2], configureTemplate(cx, args[1], { atOnly: options['@ONLY'], escapeQuotes: options.ESCAPE_QUOTES }));
}

/** Keyword and value pairs, where a value may be any text, a keyword too. Other arguments are returned in `rest`. */
function valuesOf(keywords: readonly string[], args: readonly Bytes[]): { values: Map<Bytes, Bytes>; rest: Bytes[] } {
  const values = new Map<Bytes, Bytes>();
  const rest: Bytes[] = [];
  for (let at = 0; at < args.length; at++) {
    if (keywords.includes(args[at]) && at + 1 < args.length) values.set(args[at], args[++at]);
    else rest.push(args[at]);
  }
  return { values, rest };
}

function random(args: readonly Bytes[], cx: Context): void {
  if (args.length < 2 || args.length === 3) {
    throw new UserError(
      'Expected:\n string(RANDOM [LENGTH <length>] [ALPHABET <alphabet>] [RANDOM_SEED <seed>] <out>)',
    );
  }
  const { values } = valuesOf(['LENGTH', 'ALPHABET', 'RANDOM_SEED'], args.slice(1, -1));
  const generator = cx.project.part(randomStrings);
  const seed = values.get('RANDOM_SEED');
  if (seed !== undefined) generator.seed(leadingInteger(seed));
  cx.set(
    args[args.length - 1],
    generator.next(leadingInteger(values.get('LENGTH') ?? '5'), values.get('ALPHABET') ?? ''),
  );
}

function timestamp(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, 4, 'string(TIMESTAMP <out> [<format>] [UTC])');
  const [format, zone] = args[2] === 'UTC' ? ['', 'UTC'] : args.slice(2);
  if (zone !== undefined && zone !== 'UTC') throw unknownArgument(zone, ['UTC']);
  cx.set(args[1], formatTimestamp(cx.host, currentTime(cx.host), format ?? '', zone === 'UTC'));
}

function uuid(args: readonly Bytes[], cx: Context): void {
  const usage = 'string(UUID <out> NAMESPACE <uuid> NAME <name> TYPE MD5|SHA1 [UPPER])';
  expectArguments(args, 2, MANY, usage);
  const { values, rest } = valuesOf(['NAMESPACE', 'NAME', 'TYPE'], args.slice(2));
  const stray = rest.find((argument) => argument !== 'UPPER');
  if (stray !== undefined) throw new UserError(`Unexpected "${stray}". Expected:\n ${usage}`);
  const id = nameBasedUuid(values.get('NAMESPACE') ?? '', values.get('NAME') ?? '', values.get('TYPE') ?? '');
  cx.set(args[1], rest.length > 0 ? upper(id) : id);
}

export const string = subcommands<Context>({
  APPEND(args, cx) {
    expectArguments(args, 2, MANY, 'string(APPEND <variable> <input>...)');
    if (args.length > 2) cx.set(args[1], cx.text(args[1]) + joinFrom(args, 2, ''));
  },
  PREPEND(args, cx) {
    expectArguments(args, 2, MANY, 'string(PREPEND <variable> <input>...)');
    if (args.length > 2) cx.set(args[1], joinFrom(args, 2, '') + cx.text(args[1]));
  },
  CONCAT(args, cx) {
    expectArguments(args, 2, MANY, 'string(CONCAT <out> <input>...)');
    cx.set(args[1], joinFrom(args, 2, ''));
  },
  JOIN(args, cx) {
    expectArguments(args, 3, MANY, 'string(JOIN <glue> <out> <input>...)');
    cx.set(args[2], joinFrom(args, 3, args[1]));
  },
  REPLACE(args, cx) {
    expectArguments(args, 5, MANY, 'string(REPLACE <match> <replacement> <out> <input>...)');
    cx.set(args[3], replaceText(joinFrom(args, 4, ''), args[1], args[2]));
  },
  SUBSTRING(args, cx) {
    expectArguments(args, 5, 5, 'string(SUBSTRING <string> <begin> <length> <out>)');
    cx.set(args[4], substring(args[1], leadingInteger(args[2]), leadingInteger(args[3])));
  },
  ASCII(args, cx) {
    expectArguments(args, 3, MANY, 'string(ASCII <code>... <out>)');
    cx.set(args[args.length - 1], args.slice(1, -1).map(leadingInteger).map(characterOf).join(''));
  },
  TOLOWER: conversion('TOLOWER', lower, MANY),
  TOUPPER: conversion('TOUPPER', upper, MANY),
  LENGTH: conversion('LENGTH', (text) => String(text.length)),
  STRIP: conversion('STRIP', trim),
  GENEX_STRIP: conversion('GENEX_STRIP', stripGeneratorExpressions),
  HEX: conversion('HEX', toHex),
  MAKE_C_IDENTIFIER: conversion('MAKE_C_IDENTIFIER', toCIdentifier),
  COMPARE: subcommands(
    {
      EQUAL: comparison((left, right) => left === right),
      NOTEQUAL: comparison((left, right) => left !== right),
      LESS: comparison((left, right) => left < right),
      LESS_EQUAL: comparison((left, right) => left <= right),
      GREATER: comparison((left, right) => left > right),
      GREATER_EQUAL: comparison((left, right) => left >= right),
    },
    1,
  ),
  REGEX: stringRegex,
  JSON: stringJson,
  FIND: find,
  REPEAT: repeat,
  CONFIGURE: configure,
  RANDOM: random,
  TIMESTAMP: timestamp,
  UUID: uuid,
  ...Object.fromEntries(HASH_ALGORITHMS.map((algorithm) => [algorithm, digest(algorithm)])),
});
