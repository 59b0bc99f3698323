// A test from add_test().

import type { Backtrace } from '../diagnostics/backtrace';
import type { Bytes } from '../host/bytes';
import type { Policies } from '../language/policies';
import type { Properties } from './properties';

export interface Test {
  readonly name: Bytes;
  readonly command: readonly Bytes[];
  /** Whether it was added with NAME and COMMAND, where target names and generator expressions count. */
  readonly named: boolean;
  readonly expandLists: boolean;
  readonly configurations: readonly Bytes[];
  readonly properties: Properties;
  readonly policies: Policies;
  readonly backtrace: Backtrace | undefined;
}
