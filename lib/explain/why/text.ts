// Finds a flag or a name in a value, without taking -g for a part of -gdwarf.

import type { Bytes } from '../../base/bytes';

import { splitShellWords } from '../../base/shell';

const BEFORE = /(?:^|[\s;,:">=])(?:-[DILl])?$/;
const AFTER = /^(?:$|[\s;,">\\])/;

export function hasWord(value: Bytes | undefined, word: Bytes): boolean {
  if (!value || !word) return false;
  for (let at = value.indexOf(word); at >= 0; at = value.indexOf(word, at + 1)) {
    const before = (at > 3 ? '.' : '') + value.slice(Math.max(0, at - 3), at);
    if (BEFORE.test(before) && AFTER.test(value.charAt(at + word.length))) return true;
  }
  return false;
}

/** For shell text, in which the word may have quotes. */
export function hasShellWord(value: Bytes | undefined, word: Bytes): boolean {
  return hasWord(value, word) || splitShellWords(value ?? '').includes(word);
}

/** Whether the text is there and is no part of a longer name. */
export function mentions(value: Bytes | undefined, text: Bytes): boolean {
  if (!value?.includes(text)) return false;
  const escaped = text.replace(/[^\w]/g, (char) => `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`);
  return new RegExp(`(?:(?<![\\w-])|(?<=(?<!\\w)-[DILl]))${escaped}(?![\\w-])`).test(value);
}

const MOST_NAMED = 4;

/** `limit` is infinite for the whole list. */
export function listed(names: readonly Bytes[], limit: number): Bytes {
  const others = Number.isFinite(limit) ? names.length - MOST_NAMED : 0;
  return others > 1 ? `${names.slice(0, MOST_NAMED).join(', ')} and ${others} more` : names.join(', ');
}

export function counted(count: number, noun: string): Bytes {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
