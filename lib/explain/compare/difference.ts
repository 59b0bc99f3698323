// How two snapshots differ, grouped by cause.

import type { Bytes } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import { unique } from '../../language/values/lists';
import { isOff, isOn } from '../../language/values/truth';
import type { CacheEntry } from '../../model/cache';
import { type Place, spellPlace } from '../../record/places';
import { surplus } from '../built/words';
import type { OriginFinder } from './origins';
import type { Line, Snapshot } from './snapshot';

export type Side = 'first' | 'second';

export interface OptionDifference {
  readonly name: Bytes;
  readonly first: Bytes | undefined;
  readonly second: Bytes | undefined;
}

/** Sources that only one folder compiles for a target or, with no target, files that only one links. */
export interface FileDifference {
  readonly only: Side;
  readonly target: Bytes | undefined;
  readonly files: readonly Bytes[];
}

interface OnLines {
  readonly kind: Line['kind'];
  /** The sources, or the linked files. */
  readonly files: readonly Bytes[];
  readonly targets: readonly Bytes[];
}

export interface FlagDifference extends OnLines {
  readonly only: Side;
  readonly words: readonly Bytes[];
  /** What put them there, if that is known. */
  readonly source: Bytes | undefined;
  readonly place: Place | undefined;
}

/** The first folder has the two words in this order, and the second in the other. */
export interface OrderDifference extends OnLines {
  readonly words: readonly [Bytes, Bytes];
}

export interface Difference {
  readonly differs: boolean;
  readonly options: readonly OptionDifference[];
  readonly files: readonly FileDifference[];
  readonly flags: readonly FlagDifference[];
  readonly order: readonly OrderDifference[];
  /** How many lines of the first folder there are. */
  readonly compared: Readonly<Record<Line['kind'], number>>;
}

function isSame(first: CacheEntry | undefined, second: CacheEntry | undefined): boolean {
  const [a, b] = [first?.value ?? '', second?.value ?? ''];
  const isSwitch = first?.type === 'BOOL' || second?.type === 'BOOL';
  return a === b || (isSwitch && ((isOn(a) && isOn(b)) || (isOff(a) && isOff(b))));
}

/** These choose how a folder is set up or built, and nothing in it. */
const OF_THE_TOOL =
  /^(?:CMAKE_(?:MAKE_PROGRAM|EXPORT_COMPILE_COMMANDS|COLOR_MAKEFILE)$|TSMAKE_|FETCHCONTENT_SOURCE_DIR_)/;

function optionDifferences(first: Snapshot, second: Snapshot): OptionDifference[] {
  const isOtherTool = first.isByCMake !== second.isByCMake;
  return unique([...first.options.keys(), ...second.options.keys()])
    .sort()
    .flatMap((name) => {
      const [a, b] = [first.options.get(name), second.options.get(name)];
      // Each tool's modules keep some notes of their own.
      const isNote = (!a || !b) && isOn((a ?? b)?.properties.get('ADVANCED'));
      if (isSame(a, b) || (isOtherTool && (isNote || OF_THE_TOOL.test(name)))) return [];
      return { name, first: a?.value, second: b?.value };
    });
}

function onLines(lines: readonly Line[]): OnLines {
  return {
    kind: lines[0].kind,
    files: lines.map(({ file }) => file),
    targets: unique(lines.flatMap(({ target }) => target || [])),
  };
}

function filesOnlyIn(only: Side, own: Snapshot, other: Snapshot): FileDifference[] {
  const lines = [...own.lines].flatMap(([key, line]) => (other.lines.has(key) ? [] : line));
  return [...groupBy(lines, ({ target }) => target)].map(([target, same]) => ({
    only,
    target: target || undefined,
    files: same.map(({ file }) => file),
  }));
}

/** Without the objects of sources that only this side has, which have been told of. */
function sharedWords({ words }: Line, own: Snapshot, other: Snapshot): Bytes[] {
  return words.filter((word) => !own.lines.has(word) || other.lines.has(word));
}

function flagsOnlyIn(only: Side, own: Snapshot, other: Snapshot, originOf: OriginFinder): FlagDifference[] {
  const found = [...own.lines].flatMap(([key, line]) => {
    const counterpart = other.lines.get(key);
    const extra = counterpart ? surplus(sharedWords(line, own, other), counterpart.words) : [];
    const told = extra.map((word) => ({
      word,
      origin: originOf(line.output, line.originals[line.words.indexOf(word)]),
    }));
    const byCause = groupBy(told, ({ origin }) => `${origin?.source} ${spellPlace(origin?.place)}`);
    return [...byCause].map(([cause, same]) => ({
      line,
      cause,
      origin: same[0].origin,
      words: same.map(({ word }) => word),
    }));
  });
  return [...groupBy(found, ({ line, cause, words }) => `${line.kind} ${cause} ${words}`).values()].map((same) => {
    const [{ words, origin }] = same;
    return { only, words, source: origin?.source, place: origin?.place, ...onLines(same.map(({ line }) => line)) };
  });
}

function orderDifferences(first: Snapshot, second: Snapshot): OrderDifference[] {
  // Of a word that one line has more often, no occurrence can be said to have moved.
  const found = [...first.lines].flatMap(([key, line]) => {
    const others = second.lines.get(key)?.words ?? [];
    const uneven = new Set([...surplus(line.words, others), ...surplus(others, line.words)]);
    const [a, b] = [line.words, others].map((words) => words.filter((word) => !uneven.has(word)));
    const at = a.findIndex((word, index) => word !== b[index]);
    return at < 0 ? [] : { line, words: [a[at], b[at]] as const };
  });
  return [...groupBy(found, ({ line, words }) => `${line.kind} ${words}`).values()].map((same) => ({
    words: same[0].words,
    ...onLines(same.map(({ line }) => line)),
  }));
}

export function compare(first: Snapshot, second: Snapshot, origins: Readonly<Record<Side, OriginFinder>>): Difference {
  const parts = {
    options: optionDifferences(first, second),
    files: [...filesOnlyIn('first', first, second), ...filesOnlyIn('second', second, first)],
    flags: [
      ...flagsOnlyIn('first', first, second, origins.first),
      ...flagsOnlyIn('second', second, first, origins.second),
    ],
    order: orderDifferences(first, second),
  };
  const count = (kind: Line['kind']): number => [...first.lines.values()].filter((line) => line.kind === kind).length;
  const differs = Object.values(parts).some((part) => part.length > 0);
  return { differs, ...parts, compared: { compile: count('compile'), link: count('link') } };
}
