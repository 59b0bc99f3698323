// A file that a directory has said something about.

import type { Bytes } from '../host/bytes';
import { Properties } from './properties';

export class SourceFile {
  readonly properties = new Properties();

  /** `name` is absolute, or relative while it is not settled whether it lies in the source or the build folder. */
  constructor(readonly name: Bytes) {}
}
