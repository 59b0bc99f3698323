// The actions and selectors of list(TRANSFORM) and $<LIST:TRANSFORM>.

import { type Bytes, lower, trim, upper } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { compileRegex } from '../regex';
import { parseReplacement, replaceMatches } from '../regex/search';
import { positionOf } from './list-index';

export type Edit = (item: Bytes) => Bytes;

export interface Action {
  /** The names of the arguments that follow the action's own. */
  readonly parameters: readonly string[];
  readonly create: (args: readonly Bytes[]) => Edit;
}

/** Calls `visit` with the position of each chosen element. */
export type Selector = (items: readonly Bytes[], visit: (position: number) => void) => void;

/** `findMatches` decides what ^ means and whether CMAKE_MATCH_<n> is set. */
export function standardActions(
  findMatches: (pattern: Bytes, item: Bytes) => Iterable<RegExpExecArray>,
): Record<string, Action> {
  return {
    APPEND: {
      parameters: ['<value>'],
      create:
        ([suffix]) =>
        (item) =>
          item + suffix,
    },
    PREPEND: {
      parameters: ['<value>'],
      create:
        ([prefix]) =>
        (item) =>
          prefix + item,
    },
    TOLOWER: { parameters: [], create: () => lower },
    TOUPPER: { parameters: [], create: () => upper },
    STRIP: { parameters: [], create: () => trim },
    REPLACE: {
      parameters: ['<regex>', '<replacement>'],
      create([pattern, text]) {
        compileRegex(pattern);
        const replacement = parseReplacement(text);
        return (item) => replaceMatches(item, findMatches(pattern, item), replacement);
      },
    },
  };
}

/** Reads an action and its arguments from the start of `args`. Their values are checked only by `createEdit`. */
export function parseAction(
  actions: Readonly<Record<string, Action>>,
  args: readonly Bytes[],
): { createEdit: () => Edit; rest: Bytes[] } {
  const [name] = args;
  if (!Object.hasOwn(actions, name))
    throw new UserError(`Unknown action "${name}".${didYouMean(name, Object.keys(actions))}`);
  const { parameters, create } = actions[name];
  const end = 1 + parameters.length;
  if (args.length < end) throw new UserError(`Too few arguments. Expected:\n ${name} ${parameters.join(' ')}`);
  return { createEdit: () => create(args.slice(1, end)), rest: args.slice(end) };
}

export function selectWhere(holds: (item: Bytes) => boolean): Selector {
  return (items, visit) => {
    for (let position = 0; position < items.length; position++) if (holds(items[position])) visit(position);
  };
}

export function selectMatching(pattern: Bytes): Selector {
  const regex = compileRegex(pattern);
  return selectWhere((item) => regex.test(item));
}

export function selectAt(indexes: readonly number[]): Selector {
  if (indexes.length === 0) throw new UserError('AT needs at least one index.');
  return (items, visit) => {
    for (const index of indexes) visit(positionOf(index, items.length));
  };
}

export function selectRange(bounds: readonly number[]): Selector {
  if (bounds.length < 2 || bounds.length > 3) throw new UserError('Expected integers:\n FOR <start> <stop> [<step>]');
  const [start, stop, step = 1] = bounds;
  if (step <= 0) throw new UserError(`The step of FOR must be positive, not ${step}.`);
  return (items, visit) => {
    const [first, last] = [positionOf(start, items.length), positionOf(stop, items.length)];
    if (first > last) throw new UserError(`The start of FOR (${first}) comes after its stop (${last}).`);
    for (let position = first; position <= last; position += step) visit(position);
  };
}

export function transformList(items: readonly Bytes[], edit: Edit, selector: Selector | undefined): Bytes[] {
  if (!selector) return items.map((item) => edit(item));
  const edited = [...items];
  selector(edited, (position) => {
    edited[position] = edit(edited[position]);
  });
  return edited;
}
