// Lists: strings with semicolons, except for those that are escaped or inside square brackets.

import type { Bytes } from '../host/bytes';

const SEMICOLON = 59;
const BACKSLASH = 92;
const OPEN_BRACKET = 91;
const CLOSE_BRACKET = 93;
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

/** Appends the non-empty elements of `text`, as an unquoted argument expands. */
export function appendElements(items: Bytes[], text: Bytes): void {
  let end = text.indexOf(';');
  if (end >= 0 && SPECIAL.test(text)) {
    appendCarefully(items, text, false);
    return;
  }
  let start = 0;
  for (; end >= 0; end = text.indexOf(';', start)) {
    if (end > start) items.push(text.slice(start, end));
    start = end + 1;
  }
  if (start < text.length) items.push(start === 0 ? text : text.slice(start));
}

/** The non-empty elements. */
export function splitList(text: Bytes | undefined): Bytes[] {
  const items: Bytes[] = [];
  if (text) appendElements(items, text);
  return items;
}

/** All elements, as list() sees them. The empty string has none. */
export function splitListKeepingEmpty(text: Bytes | undefined): Bytes[] {
  if (!text) return [];
  if (!SPECIAL.test(text)) return text.split(';');
  const items: Bytes[] = [];
  appendCarefully(items, text, true);
  return items;
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** Joins the items from index `from` on. A single one, the usual case, is not copied. */
export function joinFrom(items: readonly Bytes[], from: number, glue: Bytes): Bytes {
  return items.length === from + 1 ? items[from] : items.slice(from).join(glue);
}
