// The checks that have run in a build folder, each as it last ran.

import type { Bytes } from '../base/bytes';
import { addIfNew } from '../base/collections';
import { CHECK_PREFIX, type Timed } from '../record/journal';
import { spellPlace } from '../record/places';
import type { CheckRecord } from '../record/recording';
import { type BuildFolder, Replay } from '../record/replay';

export interface RecordedCheck extends Omit<CheckRecord, 'product'> {
  /** By name. A source that is a file of the project's has no text here. None if the project no longer makes the check. */
  readonly sources: Readonly<Record<string, Bytes>>;
  /** Until its answer. */
  readonly milliseconds: number;
}

/** Those of the latest run first. */
export function checkRecords({ journal }: BuildFolder): { key: Bytes; record: CheckRecord; milliseconds: number }[] {
  return journal.keys().flatMap((key) => {
    const last = key.startsWith(CHECK_PREFIX) ? journal.get<Timed<CheckRecord>>(key).at(-1) : undefined;
    return last?.[0] ? { key, record: last[0], milliseconds: last[1] } : [];
  });
}

export function recordedChecks(folder: BuildFolder, isWanted: (variable: Bytes) => boolean): RecordedCheck[] {
  const all = checkRecords(folder);
  const seen = new Set<Bytes>();
  const wanted = all.filter(
    ({ record: { variable, place } }) => isWanted(variable) && addIfNew(seen, `${variable} ${spellPlace(place)}`),
  );
  if (wanted.length === 0) return [];
  // The journal has no sources. A project that has forgotten the results asks again, and so shows them.
  const results = new Set(all.map(({ record }) => record.variable));
  const { checks } = new Replay(
    folder,
    (name, { type }) => !results.has(name) && (type !== 'INTERNAL' || name.startsWith('CMAKE_')),
  ).run();
  return wanted.map(({ key, record: { product, ...record }, milliseconds }) => {
    const { files, paths = [] } = checks.get(key)?.build ?? {};
    return { ...record, sources: { ...files, ...Object.fromEntries(paths.map((path) => [path, ''])) }, milliseconds };
  });
}
