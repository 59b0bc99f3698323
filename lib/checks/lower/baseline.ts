// What a new project would start with after project(): every check begins from this, not from its caller's variables.

import type { Bytes } from '../../base/bytes';
import type { Interpreter } from '../../language/eval/interpreter';
import { Scope } from '../../language/eval/scope';
import type { Cache } from '../../model/cache';
import type { Directory } from '../../model/directory';
import type { Part } from '../../model/project';
import { Properties } from '../../model/properties';

/** What a toolchain file can give to every target, with add_compile_options() and its kin. */
export const USAGE_PROPERTIES = [
  'COMPILE_DEFINITIONS',
  'COMPILE_OPTIONS',
  'INCLUDE_DIRECTORIES',
  'LINK_DIRECTORIES',
  'LINK_LIBRARIES',
  'LINK_OPTIONS',
] as const;

class Baseline {
  readonly variables = new Scope();
  readonly properties = new Properties();
  /** Rises with every change, so that what was worked out from an earlier state is not used. */
  revision = 0;

  get started(): boolean {
    return this.revision > 0;
  }

  /** Keeps the variables and the new cache entries that `action` sets. */
  record(cx: Interpreter & { readonly cache: Cache }, action: () => void): void {
    const cached = new Set(cx.cache.names());
    const assigned = new Set<Bytes>();
    cx.runtime.assignmentListeners.during((_, name) => assigned.add(name), action);
    for (const name of assigned) this.variables.set(name, cx.scope.get(name));
    for (const name of cx.cache.names()) {
      if (!cached.has(name) && this.variables.get(name) === undefined) this.variables.set(name, cx.cache.get(name));
    }
    this.revision++;
  }

  /** Keeps what `action` adds to the directory's properties. */
  recordDirectory(directory: Directory, action: () => void): void {
    const before = new Set(USAGE_PROPERTIES.flatMap((name) => directory.properties.entries(name)));
    action();
    for (const name of USAGE_PROPERTIES) {
      for (const entry of directory.properties.entries(name)) if (!before.has(entry)) this.properties.add(name, entry);
    }
  }
}

export const baseline: Part<Baseline> = () => new Baseline();
