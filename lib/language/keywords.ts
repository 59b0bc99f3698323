// A schema of keywords gives their parsing, their types and their help.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';

/**
 * flag: no value. value: one value, and the last use wins. list: all values up to the next keyword, over every use.
 * lists: one list for each use, as with COMMAND.
 */
export type KeywordKind = 'flag' | 'value' | 'list' | 'lists';

/**
 * Each keyword's kind, then what follows it in the notation of usage.ts, and a line of help:
 * `{ DEPENDS: 'list <file or target>: What it reads.', VERBATIM: 'flag: Quotes each argument.' }`.
 */
export type Schema = Readonly<Record<string, KeywordKind | `${KeywordKind}${' ' | ':'}${string}`>>;

type KindOf<Line> = Line extends `lists${string}`
  ? 'lists'
  : { [K in KeywordKind]: Line extends `${K}${string}` ? K : never }[KeywordKind];

export function kindOf(line: Schema[string]): KeywordKind {
  return line[0] === 'f' ? 'flag' : line[0] === 'v' ? 'value' : line[4] === 's' ? 'lists' : 'list';
}

/** The kind of a word, for a command that walks its arguments by itself. Undefined if it is no keyword. */
export function kindIn(schema: Schema, word: Bytes): KeywordKind | undefined {
  return Object.hasOwn(schema, word) ? kindOf(schema[word]) : undefined;
}

interface ValueOfKind {
  flag: boolean;
  value: Bytes | undefined;
  list: Bytes[] | undefined;
  lists: Bytes[][] | undefined;
}

export type Parsed<S extends Schema> = { -readonly [K in keyof S]: ValueOfKind[KindOf<S[K]>] } & {
  /** Arguments that belong to no keyword. */
  rest: Bytes[];
  /** Keywords other than flags that had no value after them. */
  missing: (keyof S & string)[];
  /** Every keyword as it was met. */
  seen: (keyof S & string)[];
  /** Under `valuesRunOn`, the keywords that had more than one value. */
  overfull?: string[];
};

/** Where a command's keywords depart from the usual rules. */
export interface Quirks {
  /** A `value` keyword takes every argument up to the next keyword, and the last one counts. */
  readonly valuesRunOn?: boolean;
  /** A flag does not end the values of the keyword before it. */
  readonly flagsStandAside?: boolean;
}

export function parseKeywords<const S extends Schema>(
  schema: S,
  args: readonly Bytes[],
  from = 0,
  quirks?: Quirks,
): Parsed<S> {
  const rest: Bytes[] = [];
  const missing: string[] = [];
  const seen: string[] = [];
  const parsed: Record<string, unknown> = { rest, missing, seen };
  for (const keyword in schema) if (kindOf(schema[keyword]) === 'flag') parsed[keyword] = false;
  const listAt = <T>(name: string): T[] => {
    parsed[name] ??= [];
    return parsed[name] as T[];
  };
  // Arguments go to the `value` keyword that is open, or else into `list`.
  let open: Bytes | undefined;
  let list = rest;
  let awaited: Bytes | undefined;

  for (let at = from; at < args.length; at++) {
    const word = args[at];
    const kind = kindIn(schema, word);
    if (kind === undefined) {
      if (open === undefined) list.push(word);
      else {
        if (quirks?.valuesRunOn && parsed[open] !== undefined) listAt('overfull').push(open);
        parsed[open] = word;
        if (!quirks?.valuesRunOn) open = undefined;
      }
      awaited = undefined;
      continue;
    }
    seen.push(word);
    if (awaited !== undefined) missing.push(awaited);
    awaited = kind === 'flag' ? undefined : word;
    if (kind === 'flag') parsed[word] = true;
    if (kind === 'flag' && quirks?.flagsStandAside) continue;
    open = kind === 'value' ? word : undefined;
    list = kind === 'list' ? listAt(word) : kind === 'lists' ? [] : rest;
    if (kind === 'lists') listAt(word).push(list);
  }
  if (awaited !== undefined) missing.push(awaited);
  return parsed as Parsed<S>;
}

export function unknownArgument(argument: Bytes, known: Iterable<string>): UserError {
  return new UserError(`Unknown argument "${argument}".${didYouMean(argument, known)}`);
}

/** Refuses an argument that belongs to no keyword. A keyword may lack its value, as an empty variable leaves it. */
export function parseWithoutStrays<const S extends Schema>(
  schema: S,
  args: readonly Bytes[],
  from = 0,
  quirks?: Quirks,
): Parsed<S> {
  const parsed = parseKeywords(schema, args, from, quirks);
  if (parsed.rest.length > 0) throw unknownArgument(parsed.rest[0], Object.keys(schema));
  return parsed;
}

/** As parseKeywords, but refuses stray arguments and a `value` keyword with no value. */
export function parseStrictly<const S extends Schema>(schema: S, args: readonly Bytes[], from = 0): Parsed<S> {
  const parsed = parseWithoutStrays(schema, args, from);
  const bare = parsed.missing.find((keyword) => kindOf(schema[keyword]) === 'value');
  if (bare) throw new UserError(`${bare} needs a value.`);
  return parsed;
}

/** For a module's command that has no declaration. `usage` is the call's form, such as `list(GET <list> <index>... <out>)`. */
export function expectArguments(args: readonly Bytes[], least: number, most: number, usage: string): void {
  if (args.length < least || args.length > most) {
    throw new UserError(`Too ${args.length < least ? 'few' : 'many'} arguments. Expected:\n ${usage}`);
  }
}

export const MANY = Number.POSITIVE_INFINITY;
