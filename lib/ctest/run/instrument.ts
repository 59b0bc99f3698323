// What a tool such as a memory checker does around each test.

import type { Bytes } from '../../base/bytes';
import type { TestCase } from '../tests/test-case';

export interface Instrument {
  /** May change the test's environment. Returns the words that go before its command. */
  prepare(test: TestCase, env: Map<Bytes, Bytes>): readonly Bytes[];
  /** Hears that the test has ended. */
  finish?(test: TestCase): void;
}
