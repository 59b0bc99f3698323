// The file(GENERATE) calls, which generation carries out.

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Policies } from '../language/policies';
import type { Directory } from './directory';
import type { Part } from './project';

export interface GeneratedFile {
  readonly directory: Directory;
  readonly backtrace: Backtrace | undefined;
  readonly policies: Policies;
  /** These three may hold generator expressions. */
  readonly output: Bytes;
  readonly condition: Bytes | undefined;
  readonly source: { readonly content: Bytes } | { readonly input: Bytes };
  /** What a relative output and a relative input are under. */
  readonly outputBase: Bytes;
  readonly inputBase: Bytes;
  readonly target: Bytes | undefined;
  /** Undefined means the input file's permissions, or the default ones. */
  readonly mode: number | undefined;
  readonly newline: Bytes | undefined;
}

export const generatedFiles: Part<GeneratedFile[]> = () => [];
