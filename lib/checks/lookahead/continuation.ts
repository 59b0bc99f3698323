// Runs what comes after the running command, in another interpreter. It is snippetd together from the call stack and
// the source, so a loop's items and a macro's arguments are only likely to be right: good enough for guessing.

import type { Bytes } from '../../base/bytes';
import type { Site } from '../../diagnostics/backtrace';
import { compileArguments, type MacroParameters } from '../../language/eval/arguments';
import { Block } from '../../language/eval/block';
import { Flow, type Interpreter } from '../../language/eval/interpreter';
import { runForeach } from '../../language/eval/loops';
import { MacroFrame } from '../../language/eval/macro-frame';
import { Scope } from '../../language/eval/scope';
import { compileBlock } from '../../language/eval/statements';
import type { Node } from '../../language/syntax/structure';
import type { Call } from '../../language/syntax/tree';

/** A position in a sequence of commands, and the block that holds the sequence. */
interface Level {
  readonly nodes: readonly Node[];
  readonly index: number;
  readonly owner: Node | undefined;
}

/** One entry of the call stack. */
interface Frame {
  /** Innermost first, as far out as the file or the definition. */
  readonly levels: readonly Level[];
  readonly call: Call;
  readonly definition: Call | undefined;
}

export function isDefinition({ call }: Node): boolean {
  return call.name === 'function' || call.name === 'macro';
}

function frameAt(real: Interpreter, site: Site): Frame | undefined {
  let levels: Level[] = [];
  let definition: Call | undefined;
  let owner: Node | undefined;
  for (let nodes = real.runtime.compiled.get(site.source.path)?.block.nodes; nodes; ) {
    const index = nodes.findLastIndex(({ call }) => call.offset <= site.offset);
    if (index < 0) break;
    levels.unshift({ nodes, index, owner });
    owner = nodes[index];
    const branch = owner.branches?.findLast(({ call }) => call.offset <= site.offset);
    if (!branch || branch.call.offset === site.offset) return { levels, call: owner.call, definition };
    if (isDefinition(owner)) [levels, definition] = [[], owner.call];
    nodes = branch.body;
  }
  return undefined;
}

/** Innermost first, within the directory that is being read. */
function callStack(real: Interpreter): Frame[] {
  const frames: Frame[] = [];
  for (let at = real.backtrace(); at && frames.length < real.frameDepth; at = at.parent) {
    const frame = frameAt(real, at.site);
    if (!frame) break;
    frames.push(frame);
  }
  return frames;
}

function macroParameters({ definition }: Frame): MacroParameters {
  return definition?.name === 'macro' ? definition.args.slice(1).map(({ text }) => text) : undefined;
}

/** The interpreter keeps only the innermost macro's arguments; the others are expanded again. */
function macroFrames(frames: readonly Frame[], real: Interpreter, cx: Interpreter): (MacroFrame | undefined)[] {
  const found: (MacroFrame | undefined)[] = [];
  const innermost = frames.findIndex((frame) => macroParameters(frame));
  for (let at = frames.length - 1; at >= 0; at--) {
    const [parameters, caller] = [macroParameters(frames[at]), frames[at + 1]];
    if (at === innermost) found[at] = real.macroFrame;
    else if (parameters) {
      cx.macroFrame = found[at + 1];
      found[at] = new MacroFrame(
        parameters,
        caller ? compileArguments(caller.call.args, macroParameters(caller))(cx) : [],
      );
    }
  }
  return found;
}

/** Runs the rounds after the one in which the loop's variable has its present value. */
function finishForeach(
  cx: Interpreter,
  loop: Node,
  macro: MacroParameters,
  present: (name: Bytes) => Bytes | undefined,
): void {
  const args = compileArguments(loop.call.args, macro)(cx);
  const body = compileBlock(loop.branches?.[0].body ?? [], macro);
  const current = present(args[0]);
  let isPast = false;
  const round = (): void => {
    if (isPast) body.run(cx);
    isPast ||= cx.scope.get(args[0]) === current;
  };
  runForeach(cx, args, new Block([loop], () => round));
}

function finishFrame(cx: Interpreter, frame: Frame, isInnermost: boolean, realScope: Scope): void {
  const macro = macroParameters(frame);
  for (const [depth, { nodes, index, owner }] of frame.levels.entries()) {
    // The running command has had no effect yet, so it runs again.
    const from = isInnermost && depth === 0 ? index : index + 1;
    if (cx.flow === Flow.Next) compileBlock(nodes.slice(from), macro).run(cx);
    if (cx.flow === Flow.Return || (owner?.call.name !== 'foreach' && owner?.call.name !== 'while')) continue;
    const goesOn = cx.flow !== Flow.Break;
    cx.flow = Flow.Next;
    if (goesOn && owner.call.name === 'while') compileBlock([owner], macro).run(cx);
    else if (goesOn) finishForeach(cx, owner, macro, (name) => realScope.get(name));
  }
  if (!macro) cx.flow = Flow.Next;
}

/** Makes `cx` go on from where `real` is, to the end of the directory. `real` and its variables stay as they are. */
export function continueFrom(real: Interpreter, cx: Interpreter): void {
  const frames = callStack(real);
  // A scope that reads through to the real one, inside another that takes what is set with PARENT_SCOPE.
  const overlay = (scope: Scope | undefined): Scope => new Scope(scope, scope && overlay(scope.outer));
  let realScope = real.scope;
  cx.scope = overlay(realScope);
  cx.loopDepth = 1;
  const macros = macroFrames(frames, real, cx);
  for (const [at, frame] of frames.entries()) {
    cx.macroFrame = macros[at];
    finishFrame(cx, frame, at === 0, realScope);
    if (frame.definition?.name !== 'function') continue;
    cx.scope = cx.scope.outer ?? cx.scope;
    realScope = realScope.outer ?? realScope;
  }
}
