// An answer in both its forms, and the few tools that keep the text short.

import type { Bytes } from '../base/bytes';

export interface Answer {
  /** What --json prints. It is never cut short. */
  readonly data: object;
  /** `limit` is the most items that a list may show. */
  lines(limit: number): Bytes[];
  readonly caveats: readonly Bytes[];
  /** Of a comparison: 1 if there is a difference. */
  readonly exitCode?: number;
}

/** How many items a list shows without --all. */
export const SHORT_LIST = 20;

const LONGEST_VALUE = 100;
/** A wider cell does not widen its column. */
const WIDEST_COLUMN = 56;

/** Text on one line. Unless `limit` is infinite, a long one loses its middle, since projects add to either end. */
export function shorten(text: Bytes, limit: number): Bytes {
  const half = Number.isFinite(limit) ? LONGEST_VALUE / 2 : text.length;
  const whole = (part: Bytes): Bytes => part.replace(/^[\x80-\xbf]+|[\xc0-\xff][\x80-\xbf]*$/g, '');
  const shown = text.length > 2 * half + 5 ? `${whole(text.slice(0, half))} ... ${whole(text.slice(-half))}` : text;
  return shown.replace(/[\0-\x1f]/g, (control) => JSON.stringify(control).slice(1, -1));
}

export function showValue(value: Bytes | undefined, limit: number): Bytes {
  return value === undefined ? 'unset' : `"${shorten(value, limit)}"`;
}

/** Rows as aligned lines. Columns that are empty throughout take no room. */
export function table(rows: readonly (readonly Bytes[])[], indent: string = '  '): Bytes[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach(({ length }, at) => {
      widths[at] = Math.max(widths[at] ?? 0, length > WIDEST_COLUMN ? 1 : length);
    });
  }
  const pad = (cell: Bytes, at: number): Bytes => (widths[at] > 0 ? `${cell.padEnd(widths[at])}  ` : '');
  return rows.map((row) => `${indent}${row.map(pad).join('')}`.replace(/ +$/, ''));
}

/** The lines of the first `limit` items, and a line that counts the others. */
export function firstOf<T>(items: readonly T[], limit: number, show: (items: readonly T[]) => Bytes[]): Bytes[] {
  const others = items.length - limit;
  return others > 1 ? [...show(items.slice(0, limit)), `  ... and ${others} more (--all shows them)`] : show(items);
}

/** Groups of lines with an empty line between each two. */
export function paragraphs(groups: readonly (readonly Bytes[])[]): Bytes[] {
  return groups.filter((group) => group.length > 0).flatMap((group, at) => (at > 0 ? ['', ...group] : group));
}
