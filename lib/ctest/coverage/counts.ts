// How often each line ran, and the lcov format for that.

import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';

export class FileCounts {
  /** By line number, from 1. A line that holds no code is absent. */
  readonly hits = new Map<number, number>();
  /** How often each branch was taken, by `line,block,branch`. */
  readonly branches = new Map<string, number>();

  add(line: number, count: number): void {
    this.hits.set(line, (this.hits.get(line) ?? 0) + count);
  }
}

/** By the absolute path of the source. */
export class Counts extends Map<Bytes, FileCounts> {
  of(path: Bytes): FileCounts {
    const counts = this.get(path) ?? new FileCounts();
    this.set(path, counts);
    return counts;
  }
}

export interface Tally {
  readonly tested: number;
  readonly untested: number;
}

export function tallyOf(counts: Iterable<number>): Tally {
  const all = [...counts];
  const tested = all.filter((count) => count > 0).length;
  return { tested, untested: all.length - tested };
}

export function percentOf({ tested, untested }: Tally): string {
  return ((100 * tested) / (tested + untested || 1)).toFixed(2);
}

/** A file that the reports show. */
export interface CoveredFile extends Tally {
  readonly path: Bytes;
  /** Relative to the source folder, or to the build folder if it lies there. */
  readonly name: Bytes;
  readonly counts: FileCounts;
  readonly labels: readonly Bytes[];
  readonly lines: readonly Bytes[];
}

export function totalOf(files: readonly Tally[]): Tally {
  const sum = (key: keyof Tally): number => files.reduce((total, file) => total + file[key], 0);
  return { tested: sum('tested'), untested: sum('untested') };
}

export function readLcov(text: Bytes, counts: Counts, base: Bytes): void {
  let file: FileCounts | undefined;
  for (const [, key, value] of text.matchAll(/^(SF|DA|BRDA):(.*)/gm)) {
    const fields = value.split(',');
    if (key === 'SF') file = counts.of(absolute(value, base));
    else if (key === 'DA') file?.add(Number(fields[0]), Number(fields[1]));
    else file?.branches.set(fields.slice(0, 3).join(), Number(fields[3]) || 0);
  }
}

export function* lcovText(files: readonly CoveredFile[]): Generator<Bytes> {
  for (const { path, counts, tested, untested } of files) {
    const lines = [
      `SF:${path}`,
      ...Array.from(counts.branches, ([branch, count]) => `BRDA:${branch},${count}`),
      ...[...counts.hits].sort(([a], [b]) => a - b).map(([line, count]) => `DA:${line},${count}`),
      ...[`LF:${tested + untested}`, `LH:${tested}`, 'end_of_record\n'],
    ];
    yield lines.join('\n');
  }
}
