// The ways in which commands read an integer argument.

import type { Bytes } from '../../base/bytes';

const WHOLE = /^[ \t-\r]*[-+]?\d+$/;
const LEADING = /^[ \t-\r]*[-+]?\d+/;

/** Undefined unless the text is a decimal integer and nothing more. */
export function parseInteger(text: Bytes): number | undefined {
  // Adding zero turns -0 into 0.
  return WHOLE.test(text) ? Number(text) + 0 : undefined;
}

/** As parseInteger, but without a minus sign. */
export function parseCount(text: Bytes): number | undefined {
  return text.includes('-') ? undefined : parseInteger(text);
}

/** The integer that the text starts with, or zero, as C's atoi reads it. */
export function leadingInteger(text: Bytes): number {
  return Number(LEADING.exec(text)?.[0] ?? 0) | 0;
}
