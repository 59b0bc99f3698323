// Generator expressions as trees. Any text parses: a `$<` that is never closed is plain text.

import type { Bytes } from '../base/bytes';

/** `$<name>` or `$<name:parameter,...>`. */
export interface Call {
  readonly name: Sequence;
  /** None for `$<name>`; one empty parameter for `$<name:>`. */
  readonly parameters: readonly Sequence[];
  /** The whole call as it was written. */
  readonly source: Bytes;
}

/** Text and calls in order. No piece of text is empty, and no two are neighbours. */
export type Sequence = readonly (Bytes | Call)[];

type Pieces = (Bytes | Call)[];

/** A call whose `>` has not been seen yet: its name, then each parameter so far. */
interface OpenCall {
  readonly start: number;
  readonly sections: Pieces[];
}

export function hasGenex(text: Bytes): boolean {
  return text.includes('$<');
}

/** A call with at most one parameter and nothing nested, which most are. */
const SIMPLE_CALL = /\$<(\w+)(?::([^$,>]*))?>/y;
const SYNTAX = /\$<|[,:>]/g;

function append(pieces: Pieces, piece: Bytes | Call): void {
  const last = pieces.length - 1;
  if (typeof piece === 'string' && last >= 0 && typeof pieces[last] === 'string') pieces[last] += piece;
  else if (piece !== '') pieces.push(piece);
}

function simpleCall(text: Bytes, at: number): Call | undefined {
  SIMPLE_CALL.lastIndex = at;
  const match = SIMPLE_CALL.exec(text);
  if (!match) return undefined;
  const parameter = match[2];
  return {
    name: [match[1]],
    parameters: parameter === undefined ? [] : [parameter ? [parameter] : []],
    source: match[0],
  };
}

/** Where the next character is that may mean something; -1 if there is none. */
function nextSyntax(text: Bytes, from: number, isInCall: boolean): number {
  if (!isInCall) return text.indexOf('$<', from);
  SYNTAX.lastIndex = from;
  if (!SYNTAX.test(text)) return -1;
  return SYNTAX.lastIndex - (text[SYNTAX.lastIndex - 1] === '<' ? 2 : 1);
}

export function parseGenex(text: Bytes): Sequence {
  const top: Pieces = [];
  const open: OpenCall[] = [];
  let current = top;
  let textStart = 0;
  for (let at = text.indexOf('$<'); at >= 0; at = nextSyntax(text, at + 1, open.length > 0)) {
    const char = text[at];
    const call = open.length > 0 ? open[open.length - 1] : undefined;
    if (char === '$' || !call) {
      append(current, text.slice(textStart, at));
      const simple = simpleCall(text, at);
      if (simple) {
        if (simple.source.length === text.length) return [simple];
        current.push(simple);
        at += simple.source.length - 1;
      } else {
        current = [];
        open.push({ start: at++, sections: [current] });
      }
    } else if (char === '>') {
      append(current, text.slice(textStart, at));
      open.pop();
      current = open.at(-1)?.sections.at(-1) ?? top;
      current.push({
        name: call.sections[0],
        parameters: call.sections.slice(1),
        source: text.slice(call.start, at + 1),
      });
    } else if (char === (call.sections.length === 1 ? ':' : ',')) {
      append(current, text.slice(textStart, at));
      current = [];
      call.sections.push(current);
    } else continue;
    textStart = at + 1;
  }
  append(current, text.slice(textStart));
  for (const { sections } of open) {
    sections.forEach((pieces, index) => {
      append(top, ['$<', ':'][index] ?? ',');
      for (const piece of pieces) append(top, piece);
    });
  }
  return top;
}

/** The text that a sequence was parsed from. */
export function sourceOf(sequence: Sequence): Bytes {
  let text = '';
  for (const piece of sequence) text += typeof piece === 'string' ? piece : piece.source;
  return text;
}

/** The text of a sequence that holds no call. */
export function literalOf(sequence: Sequence): Bytes | undefined {
  if (sequence.length === 0) return '';
  return sequence.length === 1 && typeof sequence[0] === 'string' ? sequence[0] : undefined;
}

/** Splits at the semicolons that are outside generator expressions. */
export function splitOutsideGenex(list: Bytes): Bytes[] {
  if (!hasGenex(list) && !list.includes('\\')) return list.split(';').filter(Boolean);
  const elements = [''];
  for (const piece of parseGenex(list)) {
    const [first, ...others] = typeof piece === 'string' ? piece.split(/(?<!\\);/) : [piece.source];
    elements[elements.length - 1] += first;
    elements.push(...others);
  }
  return elements.filter(Boolean);
}
