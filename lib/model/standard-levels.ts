// The values that <LANG>_STANDARD may have.

import type { Bytes } from '../base/bytes';

/** Oldest first. Other languages have none. */
export const STANDARD_LEVELS: Readonly<Record<string, readonly Bytes[]>> = {
  C: ['90', '99', '11', '17', '23'],
  CXX: ['98', '11', '14', '17', '20', '23', '26'],
};
