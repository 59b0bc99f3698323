// Listens to a replay for the flow of values: which commands ran, what each read, and which command had set that.

import { type Bytes, lower } from '../../base/bytes';
import { addTo } from '../../base/collections';
import type { Backtrace, Site } from '../../diagnostics/backtrace';
import type { Interpreter } from '../../language/eval/interpreter';
import type { Watcher } from '../../language/eval/runtime';
import type { Scope } from '../../language/eval/scope';
import { isBlockCommand } from '../../language/syntax/structure';
import type { Call } from '../../language/syntax/tree';
import { lastProcess } from '../../model/processes';
import type { Replay } from '../../record/replay';

/** One run of a command. */
export interface Statement extends Backtrace {
  readonly site: Call;
  /** Its place among all statements. */
  readonly turn: number;
  /** As written, but with a macro's parameters filled in. */
  readonly args: readonly Bytes[];
  /** The call of the function or macro, or the command that read the file. */
  readonly caller: Statement | undefined;
  readonly reads: Read[];
  /** Of execute_process(): how each program ended. */
  results?: readonly Bytes[];
}

export interface Read {
  readonly name: Bytes;
  readonly value: Bytes | undefined;
  /** Undefined for a cache entry, and for what no command has set. */
  readonly from: Assignment | undefined;
}

export interface Assignment {
  readonly name: Bytes;
  readonly value: Bytes | undefined;
  readonly statement: Statement;
  /** How many of the statement's reads came before. */
  readonly readCount: number;
  /** What the variable held until then. */
  readonly before: Read;
  /** `binding` gives a loop's variable or a function's parameter its value. */
  readonly kind: 'set' | 'binding' | 'offer' | 'force';
}

/** Has one more watcher for every name. */
class AllWatched extends Map<Bytes, Watcher[]> {
  constructor(private readonly always: Watcher) {
    super();
  }

  override get(name: Bytes): Watcher[] {
    const own = super.get(name) ?? [];
    return own.includes(this.always) ? own : [this.always, ...own];
  }
}

function tableIn<K, V>(tables: WeakMap<Scope, Map<K, V>>, scope: Scope): Map<K, V> {
  const table = tables.get(scope) ?? new Map<K, V>();
  tables.set(scope, table);
  return table;
}

export class Flow {
  readonly assignments: Assignment[] = [];
  /** What was offered to the cache, by name. */
  readonly offers = new Map<Bytes, Assignment[]>();
  private readonly runs = new Map<Bytes, Map<number, Statement[]>>();
  private readonly latest = new WeakMap<Scope, Map<Bytes, Assignment>>();
  private readonly loops = new WeakMap<Scope, Map<Bytes, Statement>>();
  private readonly open: { readonly call: Call; readonly statement: Statement }[] = [];
  /** The statement that reads now. A block's opening reads after it has been announced as finished. */
  private current: Statement | undefined;
  private isBetweenCommands = false;
  private turns = 0;

  /** The replay has not run yet, and nothing else watches it yet. */
  constructor(private readonly replay: Replay) {
    const { runtime, session } = replay.cx;
    runtime.tracers.add({
      expand: false,
      record: (call, args, cx) => this.start(call, args, cx),
      finish: (call) => this.finish(call),
    });
    runtime.watchers = new AllWatched((cx, name, access, value) => {
      if (access !== 'MODIFIED_ACCESS' && access !== 'REMOVED_ACCESS')
        this.current?.reads.push({ name, value, from: this.assignmentOf(cx.scope, name, cx.scope.get(name)) });
    });
    runtime.assignmentListeners.add((cx, name, value, inOuterScope) => this.assign(cx, name, value, inOuterScope));
    session.cacheOfferListeners.add((cx, name, value, force) => {
      const before = { name, value: cx.cache.entry(name)?.value, from: undefined };
      const { current: statement } = this;
      const kind = force ? 'force' : 'offer';
      if (statement)
        addTo(this.offers, name, { name, value, statement, readCount: statement.reads.length, before, kind });
    });
  }

  /** Each run of a command, in order. */
  runsOf({ source, offset }: Site): readonly Statement[] {
    return this.runs.get(source.path)?.get(offset) ?? [];
  }

  /** The runs that a backtrace may stand for. A loop makes several. */
  runsAt({ site, parent }: Backtrace): Statement[] {
    return this.runsOf(site).filter((statement) => statement.parent === parent);
  }

  /** What gave the normal variable that value, as a scope sees it. */
  assignmentOf(scope: Scope | undefined, name: Bytes, value: Bytes | undefined): Assignment | undefined {
    let found = this.lastAssignment(scope, name);
    // A folder keeps what its parent had when it began, and a function does not see what it sets for its caller.
    while (found && found.value !== value) found = value === undefined ? undefined : found.before.from;
    return value === undefined && this.replay.cache.entry(name) ? undefined : found;
  }

  private lastAssignment(innermost: Scope | undefined, name: Bytes): Assignment | undefined {
    for (let scope = innermost; scope; scope = scope.outer) {
      const found = this.latest.get(scope)?.get(name);
      if (found) return found;
    }
    return undefined;
  }

  private start(call: Call, args: readonly Bytes[], cx: Interpreter): void {
    // An error ends a command with no word to the tracers.
    const hasFailed = ({ statement }: { statement: Statement }): boolean =>
      statement.parent === cx.callers && statement.site !== cx.site;
    while (this.open.length > 0 && hasFailed(this.open[this.open.length - 1])) this.open.pop();
    const caller = this.open.at(-1)?.statement;
    // What a built-in command calls is part of that command.
    const isPart = caller !== undefined && caller.site !== call && cx.site === caller.site;
    const statement = isPart ? caller : { site: call, parent: cx.callers, turn: this.turns++, args, caller, reads: [] };
    this.open.push({ call, statement });
    this.current = statement;
    this.isBetweenCommands = false;
    if (isPart) return;
    const inFile = this.runs.get(call.source.path) ?? new Map<number, Statement[]>();
    this.runs.set(call.source.path, inFile);
    addTo(inFile, call.offset, statement);
    if (call.name === 'foreach') tableIn(this.loops, cx.scope).set(args[0], statement);
  }

  private finish(call: Call): void {
    const at = this.open.findLastIndex((each) => each.call === call);
    if (at < 0) return;
    const [{ statement }] = this.open.splice(at);
    if (call.name === 'execute_process') statement.results = this.replay.project.part(lastProcess).results;
    this.current = isBlockCommand(call.name) ? statement : this.open.at(-1)?.statement;
    this.isBetweenCommands = true;
  }

  private assign(cx: Interpreter, name: Bytes, value: Bytes | undefined, inOuterScope: boolean): void {
    const scope = inOuterScope ? cx.scope.outer : cx.scope;
    const loop = this.isBetweenCommands ? this.loops.get(cx.scope)?.get(name) : undefined;
    const statement = loop ?? this.current;
    if (!statement || !scope) return;
    const isParameter = !inOuterScope && cx.site === statement.site && this.isEntering(cx, statement);
    const from = this.lastAssignment(scope, name);
    const before = { name, value: from?.value ?? this.replay.cache.entry(name)?.value, from };
    // return(PROPAGATE) and endblock() hand a value on with no command that reads it.
    const inner = inOuterScope && this.isBetweenCommands && this.lastAssignment(cx.scope, name);
    const kind = loop || isParameter ? 'binding' : 'set';
    const assignment: Assignment = inner || { name, value, statement, readCount: statement.reads.length, before, kind };
    tableIn(this.latest, scope).set(name, assignment);
    if (!inner) this.assignments.push(assignment);
  }

  private isEntering(cx: Interpreter, { site }: Statement): boolean {
    const calledFunction = cx.scope.get('CMAKE_CURRENT_FUNCTION');
    return calledFunction !== undefined && lower(calledFunction) === site.name;
  }
}
