// A target as the project declared it. What follows from it is worked out in lib/resolve.

import type { Bytes } from '../base/bytes';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Policies } from '../language/policies';
import type { BuildEvent, CustomCommand } from './custom-command';
import type { Directory } from './directory';
import { type Entry, Properties } from './properties';

export type TargetType =
  | 'EXECUTABLE'
  | 'STATIC_LIBRARY'
  | 'SHARED_LIBRARY'
  | 'MODULE_LIBRARY'
  | 'OBJECT_LIBRARY'
  | 'INTERFACE_LIBRARY'
  | 'UNKNOWN_LIBRARY'
  | 'UTILITY';

export type Visibility = 'PRIVATE' | 'PUBLIC' | 'INTERFACE';

export interface FileSet {
  readonly name: Bytes;
  readonly type: Bytes;
  readonly visibility: Visibility;
  readonly baseDirectories: Entry[];
  readonly files: Entry[];
  readonly properties: Properties;
}

/** Properties to which each command adds whole items, even after an empty one. */
export const ITEM_LISTS: ReadonlySet<Bytes> = new Set([
  ...'INCLUDE_DIRECTORIES COMPILE_OPTIONS COMPILE_FEATURES COMPILE_DEFINITIONS PRECOMPILE_HEADERS SOURCES'.split(' '),
  ...'LINK_OPTIONS LINK_DIRECTORIES LINK_LIBRARIES INTERFACE_LINK_LIBRARIES'.split(' '),
  ...'INTERFACE_LINK_LIBRARIES_DIRECT INTERFACE_LINK_LIBRARIES_DIRECT_EXCLUDE'.split(' '),
]);

export class Target {
  /** SOURCES, LINK_LIBRARIES, INCLUDE_DIRECTORIES and the rest, with one entry for each command that added to them. */
  readonly properties = new Properties(ITEM_LISTS);
  /** Target names from add_dependencies(). */
  readonly dependencies: Entry[] = [];
  /** The include directories that were given as SYSTEM for this target's own sources. */
  readonly systemIncludes: Entry[] = [];
  readonly fileSets = new Map<Bytes, FileSet>();
  readonly buildEvents: Record<BuildEvent, CustomCommand[]> = { PRE_BUILD: [], PRE_LINK: [], POST_BUILD: [] };
  /** What add_custom_target() runs and depends on. It has no outputs. */
  command: CustomCommand | undefined = undefined;
  /** Whether an imported target is visible in every directory. */
  global = false;
  /** Whether install(TARGETS) names it, which reserves room for its installed run path. */
  installed = false;
  /** The package that find_package() was loading when it was imported. */
  foundByPackage: Bytes | undefined = undefined;
  /** Whether it comes from add_library(INTERFACE SYMBOLIC). */
  symbolic = false;
  /** Whether it runs Qt's automatic tools, and no command of the project's made it. */
  generatorProvided = false;
  /** The first target_link_libraries() call, whose form the later ones must keep to. */
  linkSignature: { readonly keywords: boolean; readonly backtrace: Backtrace | undefined } | undefined = undefined;

  constructor(
    readonly name: Bytes,
    readonly type: TargetType,
    readonly imported: boolean,
    readonly directory: Directory,
    readonly policies: Policies,
    readonly backtrace: Backtrace | undefined,
  ) {}
}

export function isValidTargetName(name: Bytes): boolean {
  return /^[\w.:+-]+$/.test(name);
}
