// The arguments of find_file(), find_library(), find_path() and find_program().

import { type Bytes, lower } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { kindIn } from '../../language/keywords';
import type { Context } from '../../model/context';
import { environmentPaths, PLACE_KEYWORDS, type PlaceOptions, REGISTRY_VIEW, REGISTRY_VIEWS } from './places';

export interface ItemRequest extends PlaceOptions {
  readonly variable: Bytes;
  readonly names: readonly Bytes[];
  readonly help: Bytes | undefined;
  readonly validator: Bytes | undefined;
  readonly required: boolean;
}

export const ITEM_KEYWORDS = {
  NAMES: 'list <name>: The first that is found counts.',
  NAMES_PER_DIR: 'flag: Tries all names in one place before the next place.',
  ENV: 'value <name>: Among folders, those in an environment variable.',
  DOC: 'value <text>: The help of the cache entry.',
  VALIDATOR: 'value <function>: May turn a candidate down.',
  NO_CACHE: 'flag: Sets a normal variable.',
  REQUIRED: 'flag: Stops if nothing is found.',
  OPTIONAL: 'flag: Goes on, despite CMAKE_FIND_REQUIRED.',
  NO_SYSTEM_PATH: 'flag: The old name of NO_DEFAULT_PATH.',
  ...PLACE_KEYWORDS,
  ...REGISTRY_VIEW,
} as const;

/** Without any of these, the call has the short form: one name, then paths. */
const LONG_FORM = new Set(['NAMES', 'HINTS', 'PATHS', 'PATH_SUFFIXES', 'REQUIRED', 'OPTIONAL']);

function checkValidator(cx: Context, validator: Bytes): void {
  const name = lower(validator);
  if (!cx.runtime.hasCommand(name) || cx.runtime.slot(name).kind === 'macro') {
    throw new UserError(`VALIDATOR needs the name of a function, which "${validator}" is not.`);
  }
}

export function parseItemRequest(args: readonly Bytes[], cx: Context): ItemRequest {
  const names: Bytes[] = [];
  const hints: Bytes[] = [];
  const paths: Bytes[] = [];
  const suffixes: Bytes[] = [];
  const lists = new Map(Object.entries({ NAMES: names, HINTS: hints, PATHS: paths, PATH_SUFFIXES: suffixes }));
  const switches: string[] = [];
  const values = new Map<string, Bytes>();
  let list: Bytes[] | undefined = names;
  for (let at = 1; at < args.length; at++) {
    const arg = args[at];
    const kind = kindIn(ITEM_KEYWORDS, arg);
    if (kind === 'list') list = lists.get(arg);
    else if (arg === 'ENV') list?.push(...environmentPaths(cx, args[++at] ?? ''));
    else if (arg === 'NO_CACHE') switches.push(arg);
    else if (kind === 'flag') {
      switches.push(arg === 'NO_SYSTEM_PATH' ? 'NO_DEFAULT_PATH' : arg);
      list = undefined;
    } else if (kind === 'value') {
      if (++at < args.length) values.set(arg, args[at]);
      else if (arg !== 'DOC') throw new UserError(`${arg} needs a value.`);
    } else list?.push(arg);
  }
  if (!args.some((arg) => LONG_FORM.has(arg))) paths.push(...names.splice(1));

  const validator = values.get('VALIDATOR');
  if (validator !== undefined) checkValidator(cx, validator);
  if (!REGISTRY_VIEWS.includes(values.get('REGISTRY_VIEW') ?? 'HOST')) {
    throw new UserError(`REGISTRY_VIEW must be one of ${REGISTRY_VIEWS.join(', ')}.`);
  }
  const optional = switches.includes('OPTIONAL');
  if (optional && switches.includes('REQUIRED')) throw new UserError('Give REQUIRED or OPTIONAL, not both.');
  const required = switches.includes('REQUIRED') || (!optional && cx.isOn('CMAKE_FIND_REQUIRED'));
  return { variable: args[0], names, hints, paths, suffixes, switches, help: values.get('DOC'), validator, required };
}
