// The conditions under which a command ran, and why one did not.

import { type Bytes, lower } from '../../base/bytes';
import type { Backtrace } from '../../diagnostics/backtrace';
import { BINARY } from '../../language/eval/predicates';
import type { Call } from '../../language/syntax/tree';
import { isOwnFile, placeOf, spellPlace } from '../../record/places';
import type { Replay } from '../../record/replay';
import { callsIn, type Enclosure, enclosuresOf, spellCall } from './branches';
import type { Flow, Read, Statement } from './flow';
import type { Lead, Trail } from './trail';

/** How many variables deep the parts of a value are explained. */
export const DEPTH = 4;

/** From one turn up to another, such as one round of a loop. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

const ALWAYS: Span = { from: 0, to: Infinity };

export class Conditions {
  constructor(
    private readonly replay: Replay,
    private readonly flow: Flow,
    private readonly trail: Trail,
  ) {}

  /** Why a command did not run; nothing if that is not known. */
  ofSkipped(call: Call, depth = DEPTH, span = ALWAYS): Lead[] {
    const { runtime } = this.replay.cx;
    const ran = ({ branches }: Enclosure): Statement | undefined => this.runsIn(span, branches[0].call).at(-1);
    const enclosure = enclosuresOf(runtime, call).find(ran);
    const opening = enclosure && ran(enclosure);
    const body = enclosure
      ? enclosure.branches[enclosure.arm].body
      : runtime.compiled.get(call.source.path)?.block.nodes;
    if (enclosure && opening && !this.runsIn(span, body?.[0].call ?? call).length) {
      if (opening.site.name === 'if') return this.arms(enclosure, span.to, depth);
      if (!/^(?:function|macro)$/.test(opening.site.name))
        return [this.trail.lead(`${this.spellAt(opening)} has no round`, opening, this.operands(opening, depth))];
      const [name] = opening.args;
      const caller = this.trail.allCalls().find((each) => each.name === lower(name));
      const leads = caller && depth > 0 ? this.ofSkipped(caller, depth - 1) : [];
      return [this.trail.lead(`${name}() is never called`, opening, leads)];
    }
    const [exit] = [...callsIn(body ?? [])]
      .filter(({ name, offset }) => offset < call.offset && /^(?:return|break|continue)$/.test(name))
      .flatMap((each) => this.runsIn(span, each).slice(-1));
    return exit ? [this.trail.lead(`${this.trail.spell(exit)} came first`, exit, this.around(exit))] : [];
  }

  /** A command that did not run, with the reason. */
  skipped(call: Call, depth = DEPTH, span = ALWAYS): Lead {
    const backtrace = { site: call, parent: undefined };
    const text = `${this.spellAt(backtrace)} did not run${span === ALWAYS ? '' : ' for it'}`;
    return this.trail.lead(text, backtrace, this.ofSkipped(call, depth, span));
  }

  runsIn({ from, to }: Span, call: Call): Statement[] {
    return this.flow.runsOf(call).filter(({ turn }) => turn >= from && turn < to);
  }

  /** The commands that would have set a variable. */
  skippedSetters(name: Bytes, depth = DEPTH): Lead[] {
    const sets = ({ name: command, args }: Call): boolean =>
      args[/^(?:list|string)$/.test(command) ? 1 : 0]?.text === name &&
      /^(?:set|option|list|string|find_\w+)$/.test(command);
    const calls = this.trail.allCalls().filter((call) => sets(call) && this.flow.runsOf(call).length === 0);
    return calls.slice(0, depth === DEPTH ? undefined : 2).map((call) => this.skipped(call, depth));
  }

  /** The innermost if() that let a statement run. */
  around(statement: Statement): Lead[] {
    if (isOwnFile(this.replay.project, statement.site.source.path)) return [];
    const enclosure = enclosuresOf(this.replay.cx.runtime, statement.site).find(({ branches }) =>
      /^(?:if|function|macro)$/.test(branches[0].call.name),
    );
    if (enclosure?.branches[0].call.name === 'if') return this.arms(enclosure, statement.turn, 1);
    return enclosure && statement.caller ? this.around(statement.caller) : [];
  }

  private spellAt(backtrace: Backtrace & { site: Call }): Bytes {
    return `${spellCall(backtrace.site)} at ${spellPlace(placeOf(this.replay.project, backtrace))}`;
  }

  /** The conditions of an if() up to an arm, as they last came out before a turn. */
  private arms({ branches, arm }: Enclosure, turn: number, depth: number): Lead[] {
    const runs = branches.map(({ call }) => this.flow.runsOf(call).findLast((run) => run.turn < turn));
    const start = runs[0]?.turn ?? 0;
    const tested = runs.filter((run) => run !== undefined).filter((run) => run.turn >= start);
    const next = branches[tested.length - 1]?.body[0]?.call;
    const isLastTaken =
      tested.length < branches.length ||
      (next && this.flow.runsOf(next).some((run) => run.turn > start && run.turn <= turn));
    const told =
      tested.length - 1 < arm
        ? tested.slice(-1)
        : tested[arm].site.name === 'else'
          ? tested.slice(0, arm)
          : [tested[arm]];
    return told.map((run) => {
      const verdict = run === tested.at(-1) && isLastTaken ? 'true' : 'false';
      return this.trail.lead(`${this.spellAt(run)} is ${verdict}`, run, this.operands(run, depth));
    });
  }

  private operands({ reads, args }: Statement, depth: number): Lead[] {
    // In `a STREQUAL Debug`, the word Debug is looked up only in case.
    const isConstant = ({ name, value }: Read): boolean =>
      value === undefined && (BINARY.has(args[args.indexOf(name) - 1]) || !args.some((each) => each.includes(name)));
    const named = new Map(reads.filter((read) => !isConstant(read)).map((read) => [read.name, read]));
    return [...named.values()].flatMap((read) => this.trail.ofRead(read, Math.min(depth, 1), true));
  }
}
