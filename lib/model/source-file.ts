// A file that a directory has said something about.

import type { Bytes } from '../base/bytes';
import { Properties } from './properties';

/** What a source's name may leave out while CMP0115 is OLD, in the order in which they are tried. */
export const GUESSED_EXTENSIONS: ReadonlySet<Bytes> = new Set(
  'c C c++ cc cpp cxx cu mpp m M mm ixx cppm ccm cxxm c++m h hh h++ hm hpp hxx in txx'.split(' '),
);

export class SourceFile {
  readonly properties = new Properties();

  /** `name` is absolute, or relative while it is not settled whether it lies in the source or the build folder. */
  constructor(public name: Bytes) {}
}
