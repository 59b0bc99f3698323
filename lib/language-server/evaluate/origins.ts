// Remembers where each variable got the value that it has, and where commands and aliases were made.

import { type Bytes, lower } from '../../base/bytes';
import { addTo } from '../../base/collections';
import type { Backtrace } from '../../diagnostics/backtrace';
import { ignoringUserErrors } from '../../diagnostics/errors';
import type { Interpreter } from '../../language/eval/interpreter';
import { peekText } from '../../language/eval/peek';
import type { Scope } from '../../language/eval/scope';
import type { Call } from '../../language/syntax/tree';
import { splitList } from '../../language/values/lists';
import type { Context } from '../../model/context';

interface Assignment {
  readonly value: Bytes | undefined;
  readonly backtrace: Backtrace | undefined;
}

const DECLARES_ENTRY = /^(?:option|find_(?:file|path|library|program))$/;

export class Origins {
  /** Every variable that was ever set. */
  readonly names = new Set<Bytes>();
  readonly commands = new Map<Bytes, Call[]>();
  readonly aliases = new Map<Bytes, Backtrace | undefined>();
  readonly moduleFolders = new Set<Bytes>();
  private readonly entries = new Map<Bytes, Backtrace | undefined>();
  private readonly assignments = new WeakMap<Scope, Map<Bytes, Assignment>>();

  constructor({ runtime, session }: Context) {
    runtime.assignmentListeners.add((cx, name, value, inOuterScope) => this.assign(cx, name, value, inOuterScope));
    runtime.tracers.add({ expand: false, record: (call, args, cx) => this.notice(call, args, cx) });
    session.cacheOfferListeners.add((cx, name, _, force) => {
      if (force || !this.entries.has(name)) this.entries.set(name, cx.backtrace());
    });
  }

  /** Undefined for what is there from the start, or from the call of a function. */
  ofVariable(from: Scope, name: Bytes, value: Bytes | undefined): Backtrace | undefined {
    for (let scope: Scope | undefined = from; scope; scope = scope.outer) {
      const assignment = this.assignments.get(scope)?.get(name);
      if (assignment && assignment.value === value) return assignment.backtrace;
    }
    return undefined;
  }

  ofEntry(cx: Context, name: Bytes): Backtrace | undefined {
    return cx.cache.entry(name)?.backtrace ?? this.entries.get(name);
  }

  private assign(cx: Interpreter, name: Bytes, value: Bytes | undefined, inOuterScope: boolean): void {
    const scope = (inOuterScope && cx.scope.outer) || cx.scope;
    let known = this.assignments.get(scope);
    if (!known) {
      known = new Map();
      this.assignments.set(scope, known);
    }
    known.set(name, { value, backtrace: cx.backtrace() });
    this.names.add(name);
    if (name === 'CMAKE_MODULE_PATH')
      for (const folder of splitList(value)) this.moduleFolders.add((cx as Context).sourcePath(folder));
  }

  private notice(call: Call, args: readonly Bytes[], cx: Interpreter): void {
    const { name } = call;
    const isDefinition = name === 'function' || name === 'macro';
    const isAlias = args[1] === 'ALIAS';
    if (args.length === 0 || !(isDefinition || isAlias || DECLARES_ENTRY.test(name))) return;
    const subject = ignoringUserErrors(() => peekText(cx, args[0])) ?? '';
    if (isAlias) this.aliases.set(subject, cx.backtrace());
    else if (!isDefinition) this.entries.set(subject, this.entries.get(subject) ?? cx.backtrace());
    else if (!this.commands.get(lower(subject))?.includes(call)) addTo(this.commands, lower(subject), call);
  }
}
