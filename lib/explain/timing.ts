// Where the time of a configure goes: the replay is timed, and programs count for as long as they once took.

import type { Bytes } from '../base/bytes';
import { groupBy } from '../base/collections';
import type { Call } from '../language/syntax/tree';
import { isOwnFile, shortPath } from '../record/places';
import type { Replay } from '../record/replay';

export interface Cost {
  readonly name: Bytes;
  readonly milliseconds: number;
}

export interface Timing {
  readonly milliseconds: number;
  /** Each is the dearest few, without the time of the commands that they call. */
  readonly lines: readonly Cost[];
  readonly files: readonly Cost[];
  readonly commands: readonly Cost[];
}

const MOST_COSTS = 15;

/** Listens to a replay that has not run yet. Call the result when it has. */
export function followTime(replay: Replay): () => Timing {
  const spent = new Map<Call, number>();
  const open: Call[] = [];
  let since = performance.now();
  const charge = (extra: number): void => {
    const [call, now] = [open.at(-1), performance.now()];
    if (call) spent.set(call, (spent.get(call) ?? 0) + now - since + extra);
    since = now;
  };
  replay.journal.onAnswer = charge;
  replay.cx.runtime.tracers.add({
    expand: false,
    record(call) {
      charge(0);
      // What tsmake's own modules take counts for the project's line that called them.
      if (!isOwnFile(replay.project, call.source.path)) open.push(call);
    },
    finish(call) {
      charge(0);
      if (open.includes(call)) open.length = open.lastIndexOf(call);
    },
  });
  const sum = (calls: readonly Call[]): number => calls.reduce((total, call) => total + (spent.get(call) ?? 0), 0);
  const dearest = (nameOf: (call: Call) => Bytes): Cost[] =>
    [...groupBy(spent.keys(), nameOf)]
      .map(([name, calls]) => ({ name, milliseconds: sum(calls) }))
      .sort((a, b) => b.milliseconds - a.milliseconds)
      .slice(0, MOST_COSTS);
  const fileOf = ({ source }: Call): Bytes => shortPath(replay.project, source.path);
  return () => ({
    milliseconds: sum([...spent.keys()]),
    lines: dearest((call) => `${fileOf(call)}:${call.line} ${call.name}()`),
    files: dearest(fileOf),
    commands: dearest(({ name }) => `${name}()`),
  });
}
