// Files as editors save them: byte order marks, line ends, and characters that only look like ASCII.

import type { Bytes } from '../../base/bytes';
import type { SourceText } from '../../diagnostics/backtrace';
import { FatalError } from '../../diagnostics/errors';

const UTF8_MARK = '\xef\xbb\xbf';
const WIDE_TEXT = /^(?:\xff\xfe|\xfe\xff|\0\0\xfe\xff|[^\0]\0[^\0]\0|\0[^\0]\0[^\0])/;

/** Drops a UTF-8 mark and the CR of each CRLF. Refuses UTF-16 and UTF-32. */
export function sourceTextOf(path: Bytes, content: Bytes): SourceText {
  if (WIDE_TEXT.test(content))
    throw new FatalError(`This file is saved as UTF-16 or UTF-32. Save it as UTF-8:\n ${path}`);
  const text = content.startsWith(UTF8_MARK) ? content.slice(UTF8_MARK.length) : content;
  return { path, text: text.includes('\r') ? text.replaceAll('\r\n', '\n') : text };
}

const LOOKALIKES: readonly (readonly [pattern: RegExp, what: string, instead: string])[] = [
  [/\xc2\xa0|\xe2\x80[\x82-\x8a\xaf]|^\xa0/, 'a no-break or typographic space', 'a plain space'],
  [/\xe2\x80\x8b|\xef\xbb\xbf/, 'an invisible zero-width character', 'nothing'],
  [/\xe2\x80[\x90-\x95]|\xe2\x88\x92/, 'a typographic dash', '"-" or "--"'],
  [/\xe2\x80[\x98\x99\x9c\x9d]/, 'a typographic quotation mark', 'a plain "'],
];

/** A sentence, with its leading space, on a pasted character in the text; empty if it has none. */
export function explainLookalike(text: Bytes): string {
  const found = LOOKALIKES.find(([pattern]) => pattern.test(text));
  return found ? ` It has ${found[1]}, as pasted text often does: replace that with ${found[2]}.` : '';
}
