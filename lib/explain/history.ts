// Listens to a replay for what happens to variables, and tells where a value came from.

import type { Bytes } from '../base/bytes';
import { addTo } from '../base/collections';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Scope } from '../language/eval/scope';
import type { Context } from '../model/context';
import type { Directory } from '../model/directory';
import type { Replay } from '../record/replay';
import { hasShellWord } from './why/text';

export interface Change {
  /** An `offer` to the cache is taken only by an entry that has no value yet; a `force` always is. */
  readonly kind: 'set' | 'offer' | 'force' | 'remove';
  /** Undefined for an unset. */
  readonly value: Bytes | undefined;
  /** Undefined for the cache. */
  readonly scope: Scope | undefined;
  readonly backtrace: Backtrace | undefined;
  /** How many directories had been entered. */
  readonly directories: number;
}

export class History {
  /** Called after each change has been noted, while the interpreter is still at its command. */
  onChange: ((cx: Context, name: Bytes, change: Change) => void) | undefined;
  private readonly changes = new Map<Bytes, Change[]>();

  constructor({ cx: top }: Replay, isWanted: (name: Bytes, cx: Context, scope?: Scope) => boolean) {
    const note = (cx: Context, name: Bytes, kind: Change['kind'], value?: Bytes, scope?: Scope): void => {
      if (!isWanted(name, cx, scope)) return;
      const change = { kind, value, scope, backtrace: cx.backtrace(), directories: cx.project.directories.length };
      addTo(this.changes, name, change);
      this.onChange?.(cx, name, change);
    };
    top.runtime.assignmentListeners.add((cx, name, value, inOuterScope) =>
      note(cx as Context, name, 'set', value, inOuterScope ? cx.scope.outer : cx.scope),
    );
    top.session.cacheOfferListeners.add((cx, name, value, force) => note(cx, name, force ? 'force' : 'offer', value));
    const slot = top.runtime.slot('unset');
    const { run } = slot;
    slot.run = (args, cx) => {
      if (args[1] === 'CACHE') note(cx as Context, args[0], 'remove');
      run?.(args, cx);
    };
  }

  /** The assignments that a directory saw or inherited, earliest first. */
  private inDirectory(name: Bytes, directory: Directory): Change[] {
    const own = (this.changes.get(name) ?? []).filter(({ scope }) => scope === directory.variables);
    if (!directory.parent) return own;
    const entered = directory.project.directories.indexOf(directory);
    return [...this.inDirectory(name, directory.parent).filter(({ directories }) => directories <= entered), ...own];
  }

  /** The command that last forced a cache entry, or else the first that declared it. */
  declarationOf(name: Bytes): Change | undefined {
    const changes = this.changes.get(name) ?? [];
    return changes.findLast(({ kind }) => kind === 'force') ?? changes.find(({ kind }) => kind === 'offer');
  }

  /** What gave a directory's normal variable the value that it ends with. */
  originOf(name: Bytes, directory: Directory): Change | undefined {
    const value = directory.variables.get(name);
    return this.inDirectory(name, directory).findLast((change) => change.value === value);
  }

  /** What gave a variable a value that it had at some time in a directory, if only inside a function. */
  originOfValue(name: Bytes, value: Bytes, directory: Directory): Change | undefined {
    const gives = (change: Change): boolean => change.value === value;
    const own = this.inDirectory(name, directory).findLast(gives);
    return own ?? (directory.project.cache.get(name) === value ? undefined : this.changes.get(name)?.findLast(gives));
  }

  /** What put a word into a variable that grows, such as CMAKE_C_FLAGS. Undefined if the cache had it. */
  originOfWord(name: Bytes, word: Bytes, directory: Directory): Change | undefined {
    const has = (value: Bytes | undefined): boolean => hasShellWord(value, word);
    const changes = this.inDirectory(name, directory);
    const upToLast = changes.slice(0, changes.findLastIndex(({ value }) => has(value)) + 1);
    const before = upToLast.findLastIndex(({ value }) => !has(value));
    return before >= 0 || !has(directory.project.cache.get(name)) ? upToLast[before + 1] : undefined;
  }
}
