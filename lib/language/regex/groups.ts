// In "((a)|b)*" on "ab", CMake leaves "a" in group 2, while JavaScript clears inner groups at each repetition.
// For the few patterns where that shows, a small backtracking matcher retraces the match to fill the groups.

import type { Bytes } from '../../base/bytes';
import { type Atom, type Group, isOptional, type Piece } from './parse';

/** A state of the matcher; `undefined` is its end. A fork prefers `next` to `other`. */
type State =
  | { readonly kind: 'test'; readonly atom: RegExp; readonly next: State }
  | { readonly kind: 'mark'; readonly slot: number; readonly next: State }
  | { readonly kind: 'fork'; next: State; readonly other: State }
  | undefined;

/** Group boundaries, the latest first. Group n starts at slot 2n and ends at slot 2n + 1. */
interface Mark {
  readonly slot: number;
  readonly at: number;
  readonly earlier: Mark | undefined;
}

/** Whether some group can take part in one repetition of an enclosing group and not in the next. */
export function hasSkippableGroup({ branches }: Group, isRepeated = false): boolean {
  return branches.flat().some((piece) => {
    if (typeof piece.item === 'string') return false;
    if (isRepeated && (branches.length > 1 || isOptional(piece))) return true;
    return hasSkippableGroup(piece.item, isRepeated || piece.repeat === '*' || piece.repeat === '+');
  });
}

function itemStates(item: Atom | Group, next: State): State {
  if (typeof item === 'string') return { kind: 'test', atom: new RegExp(item, 'y'), next };
  const end: State = { kind: 'mark', slot: 2 * item.number + 1, next };
  const branches = item.branches
    .map((pieces) => pieces.reduceRight((rest: State, piece) => pieceStates(piece, rest), end))
    .reduceRight((other, first) => ({ kind: 'fork', next: first, other }));
  return { kind: 'mark', slot: 2 * item.number, next: branches };
}

function pieceStates({ item, repeat }: Piece, next: State): State {
  if (repeat === '') return itemStates(item, next);
  const fork: State = { kind: 'fork', next: undefined, other: next };
  fork.next = itemStates(item, repeat === '?' ? next : fork);
  return repeat === '+' ? fork.next : fork;
}

/** The marks along the preferred way to match exactly the text from `start` to `end`. */
function retrace(first: State, input: Bytes, start: number, end: number): Mark | undefined {
  const choices: [state: State, at: number, marks: Mark | undefined][] = [[first, start, undefined]];
  for (let choice = choices.pop(); choice; choice = choices.pop()) {
    let [state, at, marks] = choice;
    for (; state !== undefined; state = state.next) {
      if (state.kind === 'fork') choices.push([state.other, at, marks]);
      else if (state.kind === 'mark') marks = { slot: state.slot, at, earlier: marks };
      else {
        state.atom.lastIndex = at;
        if (!state.atom.test(input)) break;
        at = state.atom.lastIndex;
      }
    }
    if (state === undefined && at === end) return marks;
  }
  return undefined;
}

/** Makes `regex`, a translation of `whole`, report groups as CMake does. */
export function keepingGroups(regex: RegExp, whole: Group): RegExp {
  const first = itemStates(whole, undefined);
  const search = regex.exec.bind(regex);
  regex.exec = (input: Bytes): RegExpExecArray | null => {
    const match = search(input);
    if (match === null) return null;
    const bounds: number[] = [];
    for (let mark = retrace(first, input, match.index, match.index + match[0].length); mark; mark = mark.earlier) {
      bounds[mark.slot] ??= mark.at;
    }
    for (let group = 1; group < match.length; group++) {
      if (2 * group in bounds) match[group] = input.slice(bounds[2 * group], bounds[2 * group + 1]);
    }
    return match;
  };
  return regex;
}
