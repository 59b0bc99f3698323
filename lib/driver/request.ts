// What a configure or script run has been asked to do, however it was asked.

import type { Bytes } from '../base/bytes';
import type { Action, Category, Change } from '../diagnostics/categories';
import type { LogLevel } from '../diagnostics/log-levels';
import type { Tracer } from '../language/eval/runtime';
import type { TraceFormat } from '../language/eval/trace';
import type { Assignment } from '../model/cache-file';

/** -D, -U and -C, which take effect in the order given. */
export type CacheEdit =
  | ({ readonly kind: 'define'; readonly preset?: Bytes } & Assignment)
  | { readonly kind: 'remove'; readonly glob: Bytes }
  | { readonly kind: 'script'; readonly path: Bytes };

export interface WarningOption {
  readonly change: Change;
  readonly category: Category;
  readonly action: Action;
}

/** --debugger and its options. The command line adds the tracer, once an editor has connected. */
export interface Debugging {
  isOn?: boolean;
  pipe?: Bytes;
  log?: Bytes;
  tracer?: Tracer;
}

/** Paths are absolute. */
export interface Request {
  sourceDir?: Bytes;
  binaryDir?: Bytes;
  generator?: Bytes;
  projectFile?: Bytes;
  fresh?: boolean;
  /** Keep the user's settings, and work out the rest anew. */
  refresh?: boolean;
  /** The configure preset that the request comes from, and its file if that was named. */
  preset?: Bytes;
  presetsFile?: Bytes;
  edits: CacheEdit[];
  warnings: WarningOption[];
  /** Normal variables that are set before the first line runs. */
  variables: Map<Bytes, Bytes>;
  logLevel?: LogLevel;
  logContext?: boolean;
  debugFind: { all: boolean; packages: Bytes[]; variables: Bytes[] };
  debugTryCompile?: boolean;
  trace?: { format: TraceFormat; expand: boolean; sources: Bytes[]; redirect?: Bytes };
  profile?: Bytes;
  debugging?: Debugging;
  graphviz?: Bytes;
  sarif?: Bytes;
  /** The build tool is waiting for this run. */
  duringBuild?: boolean;
  inTryCompile?: boolean;
}

export interface PresetChoice {
  readonly preset?: Bytes;
  readonly presetsFile?: Bytes;
  /** A kind of preset, or `all`. */
  readonly listPresets?: Bytes;
}

export interface BuildRequest extends PresetChoice {
  folder?: Bytes;
  targets: Bytes[];
  config?: Bytes;
  /** Empty for as many as the build tool likes. */
  jobs?: Bytes;
  cleanFirst?: boolean;
  verbose?: boolean;
  toolOptions: Bytes[];
}

export function emptyRequest(): Request {
  return { edits: [], warnings: [], variables: new Map(), debugFind: { all: false, packages: [], variables: [] } };
}
