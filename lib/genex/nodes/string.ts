// $<STRING:...>, and the older expressions that convert a string.

import { type Bytes, lower, toCIdentifier, trim, upper } from '../../base/bytes';
import { HASH_ALGORITHMS, hash, isHashAlgorithm } from '../../base/hash';
import { UserError } from '../../diagnostics/errors';
import { compileRegex, quoteRegex } from '../../language/regex';
import { matchAll, parseReplacement, replaceMatches } from '../../language/regex/search';
import { leadingInteger } from '../../language/values/numbers';
import { randomStrings } from '../../language/values/random';
import { characterOf, replaceText, substring, toHex } from '../../language/values/strings';
import { currentTime, formatTimestamp } from '../../language/values/timestamp';
import { nameBasedUuid } from '../../language/values/uuid';
import type { GenexContext } from '../context';
import type { GenexNode, NodeTable } from '../node';
import { integer, type Operation, type Operations, oneOf, operationNode, option } from './operations';

/** The values of NAME:value parameters. Of two with one name, the last counts. */
function optionsOf(names: readonly Bytes[], args: readonly Bytes[]): Map<Bytes, Bytes> {
  const options = new Map<Bytes, Bytes>();
  for (const argument of args) {
    const [name, value] = option(argument);
    if (value === undefined || !names.includes(name)) {
      throw new UserError(`Expected ${names.map((each) => `${each}:<value>`).join(' or ')}, not "${argument}".`);
    }
    options.set(name, value);
  }
  return options;
}

/** Reads [<choice>,]<operand>, in either order. `isSecond` says that the second of the choices was made. */
function withChoice(choices: readonly [Bytes, Bytes], args: readonly Bytes[]): [operand: Bytes, isSecond: boolean] {
  if (args.length === 1) return [args[0], false];
  const [choice, operand] = choices.includes(args[0]) ? args : args.toReversed();
  return [operand, oneOf(choices, choice) === choices[1]];
}

/** These expressions are newer than CMP0186, so ^ always matches only at the start. */
function matchesOf(pattern: Bytes, text: Bytes): Iterable<RegExpExecArray> {
  return matchAll(pattern, text, true);
}

function find([text, ...args]: Bytes[]): Bytes {
  const [wanted, fromEnd] = withChoice(['FROM:BEGIN', 'FROM:END'], args);
  return String(fromEnd ? text.lastIndexOf(wanted) : text.indexOf(wanted));
}

function match([text, ...args]: Bytes[]): Bytes {
  const [pattern, seeksAll] = withChoice(['SEEK:ONCE', 'SEEK:ALL'], args);
  if (!seeksAll) return compileRegex(pattern).exec(text)?.[0] ?? '';
  return Array.from(matchesOf(pattern, text), ([whole]) => whole).join(';');
}

function replace(args: Bytes[]): Bytes {
  const [text, from, to] = args.slice(-3);
  if (args.length === 3 || oneOf(['STRING', 'REGEX'], args[0]) === 'STRING') return replaceText(text, from, to);
  return replaceMatches(text, matchesOf(from, text), parseReplacement(to));
}

function timestamp(args: Bytes[], { host }: GenexContext): Bytes {
  const utc = args.includes('UTC');
  if (args.length === 2 && !utc) throw new UserError('Of two parameters, one must be UTC and the other the format.');
  return formatTimestamp(host, currentTime(host), args.find((argument) => argument !== 'UTC') ?? '', utc);
}

function random(args: Bytes[], cx: GenexContext): Bytes {
  const options = optionsOf(['LENGTH', 'ALPHABET', 'RANDOM_SEED'], args);
  const generator = cx.directory.project.part(randomStrings);
  const seed = options.get('RANDOM_SEED');
  if (seed !== undefined) generator.seed(integer(seed));
  const text = generator.next(integer(options.get('LENGTH') ?? '5'), options.get('ALPHABET') ?? '');
  if (generator.unseeded !== undefined) cx.host.world.unrepeatable?.('it made a random string');
  return text;
}

function uuid(args: Bytes[]): Bytes {
  const options = optionsOf(['NAMESPACE', 'NAME', 'TYPE', 'CASE'], args);
  const id = nameBasedUuid(options.get('NAMESPACE') ?? '', options.get('NAME') ?? '', options.get('TYPE') ?? '');
  return oneOf(['LOWER', 'UPPER'], options.get('CASE') ?? 'LOWER') === 'UPPER' ? upper(id) : id;
}

function digest([text, ...args]: Bytes[]): Bytes {
  const algorithm = optionsOf(['ALGORITHM'], args).get('ALGORITHM') ?? '';
  if (!isHashAlgorithm(algorithm)) throw new UserError(`ALGORITHM needs one of ${HASH_ALGORITHMS.join(', ')}.`);
  return hash(algorithm, text);
}

function conversion(convert: (text: Bytes) => Bytes): Operation {
  return { arity: [1, 1], run: ([text]) => convert(text) };
}

/** For <kind>,<string>, where only one kind exists so far. */
function conversionOfKind(kind: Bytes, convert: (text: Bytes) => Bytes): Operation {
  return {
    arity: [2, 2],
    run([given, text]) {
      oneOf([kind], given);
      return convert(text);
    },
  };
}

const OPERATIONS: Operations = {
  LENGTH: conversion((text) => String(text.length)),
  SUBSTRING: { arity: [3, 3], run: ([text, begin, length]) => substring(text, integer(begin), integer(length)) },
  FIND: { arity: [2, 3], run: find },
  MATCH: { arity: [2, 3], run: match },
  JOIN: { arity: [2, Infinity], run: ([glue, ...inputs]) => inputs.join(glue) },
  ASCII: { arity: [1, Infinity], run: (codes) => codes.map(leadingInteger).map(characterOf).join('') },
  TIMESTAMP: { arity: [0, 2], run: timestamp },
  RANDOM: { arity: [0, 3], run: random },
  UUID: { arity: [2, 4], run: uuid },
  REPLACE: { arity: [3, 4], run: replace },
  APPEND: { arity: [2, Infinity], run: (args) => args.join('') },
  PREPEND: { arity: [2, Infinity], run: ([text, ...inputs]) => inputs.join('') + text },
  TOLOWER: conversion(lower),
  TOUPPER: conversion(upper),
  STRIP: conversionOfKind('SPACES', trim),
  QUOTE: conversionOfKind('REGEX', quoteRegex),
  HEX: conversion(toHex),
  HASH: { arity: [2, 2], run: digest },
  MAKE_C_IDENTIFIER: conversion(toCIdentifier),
};

function conversionNode(convert: (text: Bytes) => Bytes): GenexNode {
  return { arity: [1, 1], keepsCommas: true, evaluate: ([text]) => convert(text) };
}

export const STRING_NODES: NodeTable = {
  STRING: operationNode(OPERATIONS),
  LOWER_CASE: conversionNode(lower),
  UPPER_CASE: conversionNode(upper),
  MAKE_C_IDENTIFIER: conversionNode(toCIdentifier),
};
