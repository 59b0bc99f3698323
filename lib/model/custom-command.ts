// A command that the project wants run at build time.

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Policies } from '../language/policies';
import type { Directory } from './directory';

/** Every string may hold generator expressions. Outputs and byproducts without any are absolute. */
export interface CustomCommand {
  readonly directory: Directory;
  readonly outputs: Bytes[];
  readonly byproducts: Bytes[];
  /** As written: target names, or files that may be relative. */
  readonly depends: Bytes[];
  readonly mainDependency: Bytes | undefined;
  readonly implicitDepends: [language: Bytes, file: Bytes][];
  readonly commandLines: Bytes[][];
  readonly workingDirectory: Bytes | undefined;
  readonly comment: Bytes | undefined;
  readonly depfile: Bytes | undefined;
  readonly jobPool: Bytes | undefined;
  readonly jobServerAware: boolean;
  readonly verbatim: boolean;
  readonly expandLists: boolean;
  readonly usesTerminal: boolean;
  readonly codegen: boolean;
  readonly dependsExplicitOnly: boolean;
  readonly policies: Policies;
  readonly backtrace: Backtrace | undefined;
}

export type BuildEvent = 'PRE_BUILD' | 'PRE_LINK' | 'POST_BUILD';

/** A command that tsmake itself adds. */
export function builtInCommand(
  directory: Directory,
  backtrace: Backtrace | undefined,
  parts: Partial<CustomCommand>,
): CustomCommand {
  return {
    directory,
    outputs: [],
    byproducts: [],
    depends: [],
    mainDependency: undefined,
    implicitDepends: [],
    commandLines: [],
    workingDirectory: undefined,
    comment: undefined,
    depfile: undefined,
    jobPool: undefined,
    jobServerAware: false,
    verbatim: true,
    expandLists: false,
    usesTerminal: false,
    codegen: false,
    dependsExplicitOnly: false,
    policies: directory.policies,
    backtrace,
    ...parts,
  };
}
