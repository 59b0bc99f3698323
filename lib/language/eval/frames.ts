// Entering and leaving a function, a macro or a file: the call stack, its depth, and the stacks of settings.

import { Stop } from '../../diagnostics/errors';
import { DEFAULT_RECURSION_DEPTH } from '../limits';
import type { Block } from './block';
import { Flow, type Interpreter } from './interpreter';

const LIMIT_VARIABLE = 'CMAKE_MAXIMUM_RECURSION_DEPTH';
/** Below this depth the limit is not even looked up. */
const SHALLOW = 4;

function checkDepth(cx: Interpreter, body: Block): void {
  const setting =
    cx.scope.get(LIMIT_VARIABLE) ??
    cx.runtime.environment.cacheValue(LIMIT_VARIABLE) ??
    cx.host.env.get(LIMIT_VARIABLE);
  const limit = setting !== undefined && /^\d+$/.test(setting) ? Number(setting) : DEFAULT_RECURSION_DEPTH;
  if (cx.runtime.depth <= limit || body.nodes.length === 0) return;
  cx.site = body.nodes[0].call;
  cx.error(`Maximum recursion depth of ${limit} exceeded. If the recursion does end, raise ${LIMIT_VARIABLE}.`);
  throw new Stop();
}

/** Runs a body as called from the running command. */
export function runNested(cx: Interpreter, body: Block, stopsOnError: boolean): void {
  const { site, callers, runtime } = cx;
  cx.callers = cx.backtrace();
  cx.frameDepth++;
  if (++runtime.depth > SHALLOW) checkDepth(cx, body);
  body.run(cx, stopsOnError);
  runtime.depth--;
  cx.frameDepth--;
  cx.site = site;
  cx.callers = callers;
}

/** Keeps the code in a scope from popping settings that it did not push, and from leaving its own pushed. */
export class SettingsBarrier {
  private readonly policyDepth: number;
  private readonly policyFloor: number;
  private readonly actionDepth: number;
  private readonly actionFloor: number;

  constructor(private readonly cx: Interpreter) {
    ({ depth: this.policyDepth, floor: this.policyFloor } = cx.policyStack);
    ({ depth: this.actionDepth, floor: this.actionFloor } = cx.actionStack);
  }

  /** Call once the scope's own entries have been pushed. */
  raise(): void {
    const { policyStack, actionStack } = this.cx;
    policyStack.floor = policyStack.depth;
    actionStack.floor = actionStack.depth;
  }

  leave(): void {
    const { policyStack, actionStack } = this.cx;
    const unmatched =
      policyStack.depth > policyStack.floor ? 'policy' : actionStack.depth > actionStack.floor && 'diagnostic';
    policyStack.popTo(this.policyDepth);
    policyStack.floor = this.policyFloor;
    actionStack.popTo(this.actionDepth);
    actionStack.floor = this.actionFloor;
    if (unmatched) this.cx.error(`A cmake_${unmatched}(PUSH) has no matching POP.`);
  }
}

/** Copies variables, or their absence, to the parent scope. */
export function propagate(cx: Interpreter, names: readonly string[]): void {
  for (const name of names) cx.setInParent(name, cx.scope.get(name));
}

/** Ends a return() at the function or file that it leaves. */
export function finishReturn(cx: Interpreter): void {
  if (cx.flow === Flow.Return) propagate(cx, cx.propagated);
  cx.flow = Flow.Next;
}
