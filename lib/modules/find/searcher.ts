// How a Find module reads and sets variables, and looks for files. It calls real commands, so that a trace shows them.

import type { Bytes } from '../../base/bytes';
import { normalize } from '../../base/paths';
import { environmentPaths } from '../../commands/find/places';
import { withVariables } from '../../language/eval/temporary-variables';
import { splitList } from '../../language/values/lists';
import { truth } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { selectConfigurations } from './library-configurations';

/** A list's missing elements are left out, and a missing value sets nothing. */
export type Value = Bytes | readonly (Bytes | undefined)[] | boolean | undefined;
export type Values = Readonly<Record<string, Value>>;

export interface Where {
  readonly hints?: readonly (Bytes | undefined)[];
  readonly paths?: readonly Bytes[];
  readonly suffixes?: readonly Bytes[];
  /** More keywords for the find command. */
  readonly options?: readonly Bytes[];
  /** Searches the hints and nothing else. */
  readonly only?: boolean;
  /** Leaves the cache entry unmarked, where it would be advanced. */
  readonly visible?: boolean;
  /** Takes static libraries only. */
  readonly static?: boolean;
  /** Skips the candidates that it refuses. */
  readonly accept?: (candidate: Bytes) => boolean;
}

/** Names separated by spaces, or a list. */
export type Names = string | readonly Bytes[];

export function listNames(names: Names | undefined): readonly Bytes[] {
  return typeof names === 'string' ? names.split(/[ \n]+/).filter((name) => name !== '') : (names ?? []);
}

export function spell(value: Exclude<Value, undefined>): Bytes {
  if (typeof value === 'boolean') return truth(value);
  return typeof value === 'string' ? value : value.filter((element) => element).join(';');
}

const VALIDATOR = '__tsmake_accept_candidate';

export class Searcher {
  constructor(
    readonly cx: Context,
    readonly name: Bytes,
  ) {}

  /** The variable's value if it is a true one. */
  value(variable: Bytes): Bytes | undefined {
    return this.cx.isTrue(variable) ? this.cx.get(variable) : undefined;
  }

  env(variable: Bytes): Bytes | undefined {
    return this.cx.host.env.get(variable) || undefined;
  }

  set(values: Values): void {
    for (const [name, value] of Object.entries(values))
      if (value !== undefined) this.cx.invoke('set', name, spell(value));
  }

  /** Gives each of the variables the same value. */
  setEach(variables: Names | undefined, value: Value): void {
    for (const variable of listNames(variables)) this.set({ [variable]: value });
  }

  /** Makes an advanced cache entry that the user may override. */
  setting(variable: Bytes, value: Bytes, help: Bytes): void {
    this.cx.setCache(variable, value, 'STRING', help);
    this.cx.markAdvanced(variable);
  }

  /** Sets the variables for the duration of `action`. */
  with<T>(values: Values, action: () => T): T {
    const given = Object.entries(values).flatMap(([name, value]): [Bytes, Bytes][] =>
      value === undefined ? [] : [[name, spell(value)]],
    );
    return withVariables(this.cx, given, action);
  }

  path(variable: Bytes, names: Names, where?: Where): Bytes | undefined {
    return this.search('find_path', variable, names, where);
  }

  file(variable: Bytes, names: Names, where?: Where): Bytes | undefined {
    return this.search('find_file', variable, names, where);
  }

  program(variable: Bytes, names: Names, where?: Where): Bytes | undefined {
    return this.search('find_program', variable, names, where);
  }

  library(variable: Bytes, names: Names, where?: Where): Bytes | undefined {
    const suffixes = where?.static ? '.a' : undefined;
    return this.with({ CMAKE_FIND_LIBRARY_SUFFIXES: suffixes }, () =>
      this.search('find_library', variable, names, where),
    );
  }

  /** Searches afresh, and leaves no variable behind. */
  locate(kind: 'library' | 'path' | 'program', names: Names, where: Where = {}): Bytes | undefined {
    const uncached = { ...where, options: ['NO_CACHE', ...(where.options ?? [])] };
    const found = this.with({ _tsmake_located: 'NOTFOUND' }, () => this[kind]('_tsmake_located', names, uncached));
    return found && normalize(found);
  }

  /** <base>_LIBRARY from a release and a debug build, unless the user has set it. */
  libraryPair(
    base: Bytes,
    names: Names,
    debugNames: Names,
    where: Where = {},
    result = `${base}_LIBRARY`,
  ): Bytes | undefined {
    if (!this.cx.isTrue(result)) {
      const perFolder = { ...where, options: ['NAMES_PER_DIR', ...(where.options ?? [])] };
      this.library(`${base}_LIBRARY_RELEASE`, names, perFolder);
      this.library(`${base}_LIBRARY_DEBUG`, debugNames, perFolder);
      selectConfigurations(this.cx, base);
    }
    return this.value(result);
  }

  /** The folders that variables list. A name that starts with $ is one of the environment. */
  folders(variables: Names | undefined): Bytes[] {
    return listNames(variables).flatMap((variable) =>
      variable.startsWith('$') ? environmentPaths(this.cx, variable.slice(1)) : splitList(this.value(variable)),
    );
  }

  private search(command: Bytes, variable: Bytes, names: Names, where: Where = {}): Bytes | undefined {
    const { hints, paths, suffixes, options = [], accept } = where;
    const lists = Object.entries({ NAMES: listNames(names), HINTS: hints, PATHS: paths, PATH_SUFFIXES: suffixes });
    const args = lists.flatMap(([keyword, values]) => (values ? [keyword, ...splitList(spell(values))] : []));
    if (accept) {
      this.cx.runtime.define(VALIDATOR, ([result, candidate], caller) => caller.set(result, spell(accept(candidate))));
      args.push('VALIDATOR', VALIDATOR);
    }
    this.cx.invoke(command, variable, ...args, ...options, ...(where.only ? ['NO_DEFAULT_PATH'] : []), 'OPTIONAL');
    if (!where.visible) this.cx.markAdvanced(variable);
    return this.value(variable);
  }
}
