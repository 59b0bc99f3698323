// The orders of list(SORT) and $<LIST:SORT>.

import { type Bytes, compareBytes, lower } from '../../base/bytes';
import { basename } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { unknownArgument } from '../keywords';

/** Negative, zero or positive. */
export type Comparator = (left: Bytes, right: Bytes) => number;
export type SortOptions = Partial<Record<keyof typeof SORT_CHOICES, Bytes>>;

export const SORT_CHOICES = {
  COMPARE: ['STRING', 'FILE_BASENAME', 'NATURAL'],
  CASE: ['SENSITIVE', 'INSENSITIVE'],
  ORDER: ['ASCENDING', 'DESCENDING'],
};

export function parseSortOptions(pairs: readonly (readonly [option: Bytes, value: Bytes | undefined])[]): SortOptions {
  const options: SortOptions = {};
  for (const [name, value] of pairs) {
    if (!Object.hasOwn(SORT_CHOICES, name)) throw unknownArgument(name, Object.keys(SORT_CHOICES));
    const option = name as keyof SortOptions;
    if (option in options) throw new UserError(`${option} is given more than once.`);
    if (!SORT_CHOICES[option].includes(value ?? ''))
      throw new UserError(`${option} needs one of ${SORT_CHOICES[option].join(', ')}.`);
    options[option] = value;
  }
  return options;
}

function endOfDigits(text: Bytes, from: number): number {
  let end = from;
  while (text[end] >= '0' && text[end] <= '9') end++;
  return end;
}

/** The order of strverscmp(3): digits compare as numbers, and those with a leading zero as fractions. */
function compareNaturally(left: Bytes, right: Bytes): number {
  let differs = 0;
  while (differs < left.length && left[differs] === right[differs]) differs++;
  let start = differs;
  while (start > 0 && left[start - 1] >= '0' && left[start - 1] <= '9') start--;
  const a = left.slice(start, endOfDigits(left, differs));
  const b = right.slice(start, endOfDigits(right, differs));
  if (a !== '' && b !== '') {
    const [zerosA, zerosB] = [a, b].map((digits) => digits.search(/[1-9]|\d$/));
    if (zerosA !== zerosB) return zerosB - zerosA;
    if (zerosA === 0 && a.length !== b.length) return a.length - b.length;
  }
  return compareBytes(left, right);
}

/** `comparator` takes the place of the COMPARE option. Equal elements keep their order. */
export function sortList(items: readonly Bytes[], options: SortOptions, comparator?: Comparator): Bytes[] {
  const isDescending = options.ORDER === 'DESCENDING';
  if (!comparator && (options.COMPARE ?? 'STRING') === 'STRING' && options.CASE !== 'INSENSITIVE') {
    return isDescending ? items.toSorted().reverse() : items.toSorted();
  }
  const compare = comparator ?? (options.COMPARE === 'NATURAL' ? compareNaturally : compareBytes);
  return items
    .map((item) => {
      const key = options.COMPARE === 'FILE_BASENAME' ? basename(item) : item;
      return { item, key: options.CASE === 'INSENSITIVE' ? lower(key) : key };
    })
    .sort((a, b) => (isDescending ? compare(b.key, a.key) : compare(a.key, b.key)))
    .map(({ item }) => item);
}
