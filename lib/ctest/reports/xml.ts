// Prints a tree of XML elements.

import { type Bytes, fromNative, toNative } from '../../base/bytes';

type Attributes = Readonly<Record<string, Bytes | number>>;

export interface Element {
  readonly name: string;
  readonly attributes: Attributes;
  readonly content: Bytes | readonly Element[];
}

export function element(name: string, content: Element['content'] | number = [], attributes: Attributes = {}): Element {
  return { name, attributes, content: typeof content === 'number' ? String(content) : content };
}

const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;
const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\n': '&#10;',
};

/** Bytes that are not UTF-8, and characters that XML cannot hold, are replaced. */
function escaped(text: Bytes, special: RegExp): Bytes {
  const legal = toNative(text).replace(
    FORBIDDEN,
    (char) => `[NON-XML-CHAR-0x${char.charCodeAt(0).toString(16).toUpperCase()}]`,
  );
  return fromNative(legal).replace(special, (char) => ENTITIES[char]);
}

function print({ name, attributes, content }: Element, indent: string): Bytes {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(String(value), /[&<>"\n]/g)}"`);
  const start = `${indent}<${name}${pairs.join('')}`;
  if (typeof content === 'string') return `${start}>${escapeText(content)}</${name}>\n`;
  if (content.length === 0) return `${start}/>\n`;
  return `${start}>\n${content.map((child) => print(child, `${indent}\t`)).join('')}${indent}</${name}>\n`;
}

export function xmlDocument(root: Element): Bytes {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${print(root, '')}`;
}

/** Text between tags, in XML or HTML. */
export function escapeText(text: Bytes): Bytes {
  return escaped(text, /[&<>]/g);
}
