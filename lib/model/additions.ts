// What lib/synthesize adds to the project for one configuration.

import type { Bytes } from '../base/bytes';
import type { Autogen } from './autogen-info';
import type { Target } from './target';

export interface TextFile {
  readonly path: Bytes;
  readonly content: Bytes;
}

/** Compiled in place of the sources that it includes. */
export interface UnityFile {
  readonly path: Bytes;
  readonly language: Bytes;
  readonly object: Bytes;
  readonly members: readonly Bytes[];
  /** Set if some members belong to only some configurations: the macro that selects those of this one. */
  readonly macro: Bytes | undefined;
}

export interface HeaderToPrecompile {
  /** The target that compiles it, which is another one under PRECOMPILE_HEADERS_REUSE_FROM. */
  readonly owner: Target;
  /** Includes all the headers that the project named. */
  readonly header: Bytes;
  /** The empty source that is compiled to make the precompiled file. */
  readonly source: Bytes;
}

/** A header or a resource of an Apple bundle. */
export interface BundledFile {
  readonly source: Bytes;
  readonly copy: Bytes;
  readonly generated: boolean;
}

export class Additions {
  /** What generating must write for them. */
  readonly files: TextFile[] = [];
  /** Symbolic links to make, each with what it holds. */
  readonly links = new Map<Bytes, Bytes>();
  readonly bundledFiles = new Map<Target, readonly BundledFile[]>();
  readonly unityFiles = new Map<Target, readonly UnityFile[]>();
  readonly autogen = new Map<Target, Autogen>();
  /** By target, and then by language. */
  readonly precompiledHeaders = new Map<Target, ReadonlyMap<Bytes, HeaderToPrecompile>>();
}
