// Lists: strings with semicolons, except for those that are escaped or inside square brackets.

import type { Bytes } from '../../base/bytes';
import { FatalError } from '../../diagnostics/errors';
import { MAX_LIST_LENGTH } from '../limits';

const SEMICOLON = 59;
const BACKSLASH = 92;
const OPEN_BRACKET = 91;
const CLOSE_BRACKET = 93;
/** Up to this many items, concatenating is quicker than Array.join. */
const FEW = 16;
const SPECIAL = /[[\]\\]/;

function appendCarefully(items: Bytes[], text: Bytes, keepEmpty: boolean): void {
  let item = '';
  let start = 0;
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH && text.charCodeAt(at + 1) === SEMICOLON) {
      item += text.slice(start, at);
      start = ++at;
    } else if (code === OPEN_BRACKET) depth++;
    else if (code === CLOSE_BRACKET) depth--;
    else if (code === SEMICOLON && depth === 0) {
      item += text.slice(start, at);
      if (keepEmpty || item !== '') items.push(item);
      item = '';
      start = at + 1;
    }
  }
  item += text.slice(start);
  if (keepEmpty || item !== '') items.push(item);
}

/** An indexOf loop beats String.split, whose call into the runtime costs more than most lists take to scan. */
function append(items: Bytes[], text: Bytes, keepEmpty: boolean): void {
  let end = text.indexOf(';');
  if (end >= 0 && SPECIAL.test(text)) {
    appendCarefully(items, text, keepEmpty);
    return;
  }
  let start = 0;
  for (; end >= 0; end = text.indexOf(';', start)) {
    if (keepEmpty || end > start) items.push(text.slice(start, end));
    if (items.length > MAX_LIST_LENGTH)
      throw new FatalError(`A list has grown past the limit of ${MAX_LIST_LENGTH} items.`);
    start = end + 1;
  }
  if (keepEmpty || start < text.length) items.push(start === 0 ? text : text.slice(start));
}

const DISTURBS_A_LIST = /[;[\]\\]/;

/** Whether the text comes back unchanged from any list that it is put in. */
export function isWholeElement(text: Bytes): boolean {
  return text !== '' && !DISTURBS_A_LIST.test(text);
}

/** Appends the non-empty elements of `text`, as an unquoted argument expands. */
export function appendElements(items: Bytes[], text: Bytes): void {
  append(items, text, false);
}

const LONG_LIST = 1024;
/** The most keywords and values that end a call of set(). */
const LAST_ELEMENTS = 4;
const DO_NOT_REJOIN = ['[', ']', '\\', ';;'];

/** As `appendElements`, for a command that joins all but the last few again. A long list then stays in one piece. */
export function appendForJoining(items: Bytes[], text: Bytes): void {
  let end = text.length > LONG_LIST && text[0] !== ';' ? text.length : -1;
  for (let count = 0; count <= LAST_ELEMENTS && end > 0; count++) end = text.lastIndexOf(';', end - 1);
  if (end <= 0 || DO_NOT_REJOIN.some((mark) => text.includes(mark))) append(items, text, false);
  else {
    items.push(text.slice(0, end));
    append(items, text.slice(end), false);
  }
}

/** The non-empty elements. */
export function splitList(text: Bytes | undefined): Bytes[] {
  if (!text) return [];
  if (!text.includes(';')) return [text];
  const items: Bytes[] = [];
  append(items, text, false);
  return items;
}

/** All elements, as list() sees them. The empty string has none. */
export function splitListKeepingEmpty(text: Bytes | undefined): Bytes[] {
  const items: Bytes[] = [];
  if (text) append(items, text, true);
  return items;
}

/** How many elements splitListKeepingEmpty would give. */
export function listLength(text: Bytes | undefined): number {
  if (!text || SPECIAL.test(text)) return splitListKeepingEmpty(text).length;
  let length = 1;
  for (let at = text.indexOf(';'); at >= 0; at = text.indexOf(';', at + 1)) length++;
  return length;
}

/** The position of `item` among all elements, or -1. Most searches fail, and those need no splitting. */
export function indexInList(text: Bytes | undefined, item: Bytes): number {
  // Only an escaped semicolon makes an element differ from its spelling in the list.
  if (!text || !(text.includes(item) || item.includes(';'))) return -1;
  return splitListKeepingEmpty(text).indexOf(item);
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** Joins the items from index `from` on. A single one, the usual case, is not copied. */
export function joinFrom(items: readonly Bytes[], from: number, glue: Bytes): Bytes {
  if (items.length - from > FEW) return items.slice(from).join(glue);
  let text = items[from] ?? '';
  for (let at = from + 1; at < items.length; at++) text += glue + items[at];
  return text;
}
