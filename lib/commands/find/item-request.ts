// The arguments of find_file(), find_library(), find_path() and find_program().

import { type Bytes, lower } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, MANY } from '../../language/keywords';
import type { Context } from '../../model/context';
import { environmentPaths, PLACE_SWITCHES, type PlaceOptions, REGISTRY_VIEWS } from './places';

export interface ItemRequest extends PlaceOptions {
  readonly variable: Bytes;
  readonly names: readonly Bytes[];
  readonly help: Bytes | undefined;
  readonly validator: Bytes | undefined;
  readonly required: boolean;
}

const SWITCHES = new Set([...PLACE_SWITCHES, 'NO_SYSTEM_PATH', 'NAMES_PER_DIR', 'REQUIRED', 'OPTIONAL']);
const VALUE_KEYWORDS = new Set(['DOC', 'VALIDATOR', 'REGISTRY_VIEW']);
/** Without any of these, the call has the short form: one name, then paths. */
const LONG_FORM = new Set(['NAMES', 'HINTS', 'PATHS', 'PATH_SUFFIXES', 'REQUIRED', 'OPTIONAL']);

function checkValidator(cx: Context, validator: Bytes): void {
  const name = lower(validator);
  if (!cx.runtime.hasCommand(name) || cx.runtime.slot(name).kind === 'macro') {
    throw new UserError(`VALIDATOR needs the name of a function, which "${validator}" is not.`);
  }
}

export function parseItemRequest(command: string, args: readonly Bytes[], cx: Context): ItemRequest {
  expectArguments(args, 2, MANY, `${command}(<variable> NAMES <name>... [<option>...])`);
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
    if (lists.has(arg)) list = lists.get(arg);
    else if (arg === 'ENV') list?.push(...environmentPaths(cx, args[++at] ?? ''));
    else if (arg === 'NO_CACHE') switches.push(arg);
    else if (SWITCHES.has(arg)) {
      switches.push(arg === 'NO_SYSTEM_PATH' ? 'NO_DEFAULT_PATH' : arg);
      list = undefined;
    } else if (VALUE_KEYWORDS.has(arg)) {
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
