// Tests from add_test() and discover_tests().

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Policies } from '../language/policies';
import type { Properties } from './properties';

export interface Test {
  readonly name: Bytes;
  readonly command: readonly Bytes[];
  /** Whether it was added with NAME and COMMAND, where target names and generator expressions count. */
  readonly named: boolean;
  readonly expandLists: boolean;
  readonly configurations: readonly Bytes[];
  /** Targets and files from BUILD_DEPENDS. */
  readonly buildDepends: readonly Bytes[];
  readonly properties: Properties;
  readonly policies: Policies;
  readonly backtrace: Backtrace | undefined;
}

/** A command that lists tests when they are about to run. Properties alternate between names and values. */
export interface TestDiscovery {
  /** How many tests the directory had before it. */
  readonly testsBefore: number;
  readonly command: readonly Bytes[];
  readonly expandLists: boolean;
  readonly configurations: readonly Bytes[];
  readonly discoveryArgs: readonly Bytes[];
  readonly discoveryMatch: Bytes;
  readonly discoveryProperties: readonly Bytes[];
  readonly testName: Bytes;
  readonly testArgs: readonly Bytes[];
  readonly testProperties: readonly Bytes[];
  readonly policies: Policies;
  readonly backtrace: Backtrace | undefined;
}
