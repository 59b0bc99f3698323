// The state of one directory's (or script's) evaluation, and what commands may ask of it.

import type { Bytes } from '../../base/bytes';
import { intern } from '../../base/memo';
import type { Backtrace, Site } from '../../diagnostics/backtrace';
import type { Actions, Category } from '../../diagnostics/categories';
import { FatalError, Stop } from '../../diagnostics/errors';
import type { Reporter } from '../../diagnostics/reporter';
import type { Files } from '../../host/files';
import type { Host } from '../../host/host';
import { MAX_VALUE_SIZE } from '../limits';
import { Policies, type PolicyId } from '../policies';
import type { Call } from '../syntax/tree';
import { splitList } from '../values/lists';
import { isOff, isOn } from '../values/truth';
import type { MacroFrame } from './macro-frame';
import type { Access, Runtime } from './runtime';
import { Scope } from './scope';
import { SettingStack } from './setting-stack';

/** Why a block ends before its last command. */
export const Flow = { Next: 0, Break: 1, Continue: 2, Return: 3 } as const;
export type Flow = (typeof Flow)[keyof typeof Flow];

const MATCH_VARIABLES = Array.from({ length: 10 }, (_, group) => intern(`CMAKE_MATCH_${group}`));
const DIGITS = '0123456789';

export class Interpreter {
  readonly host: Host;
  readonly files: Files;
  readonly reporter: Reporter;
  readonly policyStack: SettingStack<Policies>;
  readonly actionStack: SettingStack<Actions>;
  scope: Scope;
  /** The running command, and the calls that led to it. */
  site: Site | undefined = undefined;
  callers: Backtrace | undefined;
  flow: Flow = Flow.Next;
  /** Whether the last command reported an error. That ends the function or macro that called it directly. */
  failed = false;
  /** The variables that a pending return(PROPAGATE) hands to the caller. */
  propagated: readonly Bytes[] = [];
  loopDepth = 0;
  /** Blocks entered in this directory, for the trace. */
  frameDepth = 0;
  macroFrame: MacroFrame | undefined = undefined;
  /** Calls to run at the end of the directory; undefined where deferring is not possible. */
  deferred: (Call | undefined)[] | undefined = undefined;

  /** What to do when the innermost function or list file ends; undefined outside any. */
  functionCleanups: (() => void)[] | undefined = undefined;
  fileCleanups: (() => void)[] | undefined = undefined;

  /** With a parent, this starts from a copy of its variables and settings, as a subdirectory does. */
  constructor(
    readonly runtime: Runtime,
    readonly parent?: Interpreter,
  ) {
    this.host = runtime.host;
    this.files = runtime.host.files;
    this.reporter = runtime.reporter;
    this.scope = parent ? parent.scope.snapshot() : new Scope();
    this.policyStack = new SettingStack(parent ? parent.policies : Policies.ofVersion('0'));
    this.actionStack = new SettingStack(parent ? parent.actionStack.current : runtime.reporter.actions);
    this.callers = parent?.backtrace();
  }

  /** The normal variable or, failing that, the cache entry. */
  get(name: Bytes): Bytes | undefined {
    const value = this.scope.get(name) ?? this.runtime.environment.cacheValue(name);
    if (this.runtime.watchers === undefined) return value;
    if (!this.notify(name, value === undefined ? 'UNKNOWN_READ_ACCESS' : 'READ_ACCESS', value)) return value;
    return this.scope.get(name) ?? this.runtime.environment.cacheValue(name);
  }

  /** A watch hears only that a variable is not defined. */
  isDefined(name: Bytes): boolean {
    const isKnown = (this.scope.get(name) ?? this.runtime.environment.cacheValue(name)) !== undefined;
    if (!isKnown && this.runtime.watchers !== undefined) this.notify(name, 'UNKNOWN_DEFINED_ACCESS', undefined);
    return isKnown;
  }

  /** The value, or the empty string. */
  text(name: Bytes): Bytes {
    return this.get(name) ?? '';
  }

  /** The non-empty elements of the value. */
  list(name: Bytes): Bytes[] {
    return splitList(this.get(name));
  }

  /** Whether the value is one of the named true constants. */
  isOn(name: Bytes): boolean {
    return isOn(this.get(name));
  }

  /** What `if(name)` says. */
  isTrue(name: Bytes): boolean {
    return !isOff(this.get(name));
  }

  /** Undefined unsets the variable. */
  set(name: Bytes, value: Bytes | undefined): void {
    if (value !== undefined && value.length > MAX_VALUE_SIZE) {
      throw new FatalError(`The value of "${name}" has grown past the limit of ${MAX_VALUE_SIZE >> 20} MiB.`);
    }
    this.scope.set(name, value);
    const { runtime } = this;
    if (runtime.watchers !== undefined)
      this.notify(name, value === undefined ? 'REMOVED_ACCESS' : 'MODIFIED_ACCESS', value);
    const listeners = runtime.assignmentListeners.all;
    if (listeners.length > 0) for (const listener of listeners) listener(this, name, value, false);
  }

  setInParent(name: Bytes, value: Bytes | undefined): void {
    if (!this.scope.setInOuter(name, value)) {
      this.advise('author', `Cannot set "${name}" in the parent scope: this scope has none.`);
      return;
    }
    if (this.runtime.watchers !== undefined) this.notify(name, 'MODIFIED_ACCESS', value);
    for (const listener of this.runtime.assignmentListeners.all) listener(this, name, value, true);
  }

  /** Publishes a regular expression match as CMAKE_MATCH_<n>; null only clears the last one. */
  storeMatch(match: readonly (Bytes | undefined)[] | null): void {
    const count = this.scope.get('CMAKE_MATCH_COUNT');
    const lastEarlier = count === undefined ? -1 : count.length === 1 ? count.charCodeAt(0) - 48 : Number(count);
    const groups = match === null ? 0 : match.length;
    let highest = -1;
    for (let group = 0; group < MATCH_VARIABLES.length && (group < groups || group <= lastEarlier); group++) {
      const text = group < groups ? match?.[group] : undefined;
      if (text) {
        this.set(MATCH_VARIABLES[group], text);
        highest = group;
      } else if (group <= lastEarlier && this.scope.get(MATCH_VARIABLES[group])) this.set(MATCH_VARIABLES[group], '');
    }
    if (match !== null) this.set('CMAKE_MATCH_COUNT', highest < 0 ? '' : DIGITS[highest]);
    else if (count !== undefined && count !== '0') this.set('CMAKE_MATCH_COUNT', '0');
  }

  get policies(): Policies {
    return this.policyStack.current;
  }

  /** Whether the policy is NEW here. */
  policy(id: PolicyId): boolean {
    return this.policyStack.current.isNew(id);
  }

  /** Call where a policy's OLD behaviour just changed a result. Warns if the project has not chosen. */
  warnIfUnset(id: PolicyId, consequence: string): void {
    if (this.policies.status(id) === 'UNSET') this.advise('policy', `Policy ${id} is not set: ${consequence}`);
  }

  backtrace(): Backtrace | undefined {
    return this.site ? { site: this.site, parent: this.callers } : this.callers;
  }

  /** Reports an error and lets the command go on. Commands usually throw a UserError instead. */
  error(message: string, backtrace: Backtrace | undefined = this.backtrace()): void {
    this.reporter.error(message, backtrace);
    this.failed = true;
    if (this.runtime.stopsOnError) throw new Stop();
  }

  warn(message: string): void {
    this.reporter.warning(message, this.backtrace());
  }

  advise(category: Category, message: string): void {
    this.reporter.advise(category, message, this.backtrace(), this.actionStack.current[category]);
  }

  /** Reads variables with no warning for an unset one. */
  quietly<T>(read: (cx: Interpreter) => T): T {
    const { actionStack } = this;
    const actions = actionStack.current;
    actionStack.current = { ...actions, uninitialized: 'IGNORE' };
    try {
      return read(this);
    } finally {
      actionStack.current = actions;
    }
  }

  /** Runs `cleanup` when the innermost function or list file ends. Returns false if there is none. */
  onLeave(kind: 'function' | 'file', cleanup: () => void): boolean {
    return (kind === 'function' ? this.functionCleanups : this.fileCleanups)?.push(cleanup) !== undefined;
  }

  hasTarget(_name: Bytes): boolean {
    return false;
  }

  hasTest(_name: Bytes): boolean {
    return false;
  }

  private notify(name: Bytes, access: Access, value: Bytes | undefined): boolean {
    const watchers = this.runtime.watchers?.get(name);
    for (const watcher of watchers ?? []) watcher(this, name, access, value);
    return watchers !== undefined;
  }
}
