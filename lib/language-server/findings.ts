// What the thread that evaluates is asked, and what it finds. All is plain data. Text is native, and paths are real.

import type { Bytes } from '../base/bytes';
import type { Declaration } from '../language/declarations';
import type { Assignment } from '../model/cache-file';

/** How a project is evaluated. These paths are bytes, and spelled as its cache spells them. */
export interface Setup {
  readonly sourceDir: Bytes;
  readonly binaryDir: Bytes;
  readonly isConfigured: boolean;
  /** From a preset. The entries count only where there is no cache yet. */
  readonly entries: readonly Assignment[];
  readonly env: ReadonlyMap<Bytes, Bytes>;
}

export interface Job {
  readonly setup: Setup;
  /** Set for a file that belongs to no project, which is run in place of the source folder's list file. */
  readonly script: string | undefined;
  /** CMAKE_ROOT. */
  readonly root: Bytes;
  /** The text of each open file. Only these are watched call by call. */
  readonly documents: ReadonlyMap<string, string>;
}

/** After this, an evaluation stops where it is. */
export const MOST_MILLISECONDS = 60_000;

/** A call: each starts on a line of its own, counted from 1 as CMake counts. */
export interface Spot {
  readonly file: string;
  readonly line: number;
}

export interface Reading {
  readonly name: string;
  /** Undefined if it is not set. A long one is cut short. */
  readonly value: string | undefined;
  readonly isCached: boolean;
  readonly setAt: Spot | undefined;
}

/** Over all the times that a call ran. The keys are pieces of its arguments, through `keyOf`. */
export interface Observation {
  runs: number;
  /** Whether there were more values than are kept. */
  hasMore: boolean;
  /** Of each reference, and of each word that names a variable, before the call. */
  readonly before: Map<string, Reading[]>;
  readonly after: Map<string, Reading[]>;
  /** Of each argument that has a reference. */
  readonly expansions: Map<string, string[]>;
  /** Of each generator expression. */
  readonly results: Map<string, string[]>;
  /** The list files that it read. */
  readonly files: Set<string>;
}

/** The editor's text and the parser's differ in their line ends. */
export function keyOf(written: string): string {
  return written.replace(/\\?\r?\n/g, '');
}

export interface Requirements {
  readonly title: string;
  readonly items: readonly { readonly value: string; readonly setAt: Spot | undefined }[];
}

export interface TargetFacts {
  /** For an alias, the name of what it stands for. */
  readonly name: string;
  readonly type: string;
  readonly isImported: boolean;
  readonly madeAt: Spot | undefined;
  /** Calls that name it through a variable. */
  readonly uses: readonly Spot[];
  /** Only for a target that an open file names. */
  readonly requirements: readonly Requirements[];
}

export interface CommandFacts {
  readonly definedAt: readonly Spot[];
  /** For that of a standard module. */
  readonly declaration: Declaration | undefined;
}

export interface PackageFacts {
  readonly isFound: boolean;
  readonly file: string | undefined;
  readonly version: string | undefined;
}

export interface Problem {
  readonly severity: 'error' | 'warning' | 'information';
  readonly message: string;
  /** Innermost first, without tsmake's own files. Never empty. */
  readonly stack: readonly Spot[];
}

export interface Findings {
  readonly problems: readonly Problem[];
  /** The list files that were read. */
  readonly files: ReadonlySet<string>;
  /** Whether it came to the end with no error, so that what did not run would not run. */
  readonly isComplete: boolean;
  /** Whether evaluating it takes longer than a hover should. */
  readonly isLarge: boolean;
  /** By open file and line. A call that never ran has none. */
  readonly observations: ReadonlyMap<string, ReadonlyMap<number, Observation>>;
  readonly targets: ReadonlyMap<string, TargetFacts>;
  /** Functions and macros, in lower case. */
  readonly commands: ReadonlyMap<string, CommandFacts>;
  /** Each that was ever set, with the help of a cache entry. */
  readonly variables: ReadonlyMap<string, string>;
  readonly packages: ReadonlyMap<string, PackageFacts>;
  /** The folders that were ever in CMAKE_MODULE_PATH, and those to search for packages. */
  readonly moduleFolders: readonly string[];
  readonly prefixes: readonly string[];
  /** The names of generator expressions. */
  readonly expressions: readonly string[];
  /** What it had to guess, such as "the result of git". */
  readonly guesses: readonly string[];
}
