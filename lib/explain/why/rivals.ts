// Flags that contradict each other on one line. Compilers obey the last.

import type { Bytes } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import { unique } from '../../language/values/lists';
import type { Line } from './experiments';
import type { Word } from './words';

/** Flags with the same first group, together, decide one thing. */
const DECISIONS: readonly RegExp[] = [
  /^(-O)(?:\d*|[sgz]|fast)$/,
  /^(-std|-march|-mtune|-mcpu|-mfpu|-mfloat-abi|-fvisibility|-fuse-ld|-stdlib)=/,
  /^-f(?:no-)?(?:pic|PIC|pie|PIE)()$/,
  /^-[DU](\w+)/,
  /^-([fWm])(?:no-)?([\w+-]+)$/,
];

function decisionOf(word: Bytes): Bytes | undefined {
  const at = DECISIONS.findIndex((pattern) => pattern.test(word));
  return at < 0 ? undefined : `${at} ${DECISIONS[at].exec(word)?.slice(1).join(' ')}`;
}

export interface Contest {
  readonly stage: Word['stage'];
  /** In the order of the line. */
  readonly flags: readonly Bytes[];
  /** The sources on whose lines it is, unless it is on those of all. */
  readonly sources: readonly Bytes[] | undefined;
}

/** Those in which one of the `asked` words takes part. */
export function contestsIn(lines: readonly Line[], asked: readonly Word[]): Contest[] {
  const decisions = new Set(asked.flatMap(({ value }) => decisionOf(value) ?? []));
  // A link line repeats the compile flags, to which only link-time optimization listens.
  const found = lines.flatMap(({ stage, words, step }) =>
    [...groupBy(words, decisionOf)].flatMap(([decision, flags]) => {
      const counts = decision && decisions.has(decision) && (stage === 'compile' || decision.includes('-fuse-ld'));
      return counts && unique(flags).length > 1 ? [{ stage, flags, source: step.compilation?.source ?? '' }] : [];
    }),
  );
  return [...groupBy(found, ({ stage, flags }) => `${stage} ${flags}`).values()].map((same) => {
    const [{ stage, flags }] = same;
    const steps = new Set(lines.filter((line) => line.stage === stage).map(({ step }) => step));
    return { stage, flags, sources: same.length < steps.size ? same.map(({ source }) => source) : undefined };
  });
}
