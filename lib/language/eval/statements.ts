// Compiles blocks of calls to closures.

import type { Bytes } from '../../base/bytes';
import { type Branch, mapCalls, type Node } from '../syntax/structure';
import type { Call } from '../syntax/tree';
import { compileArguments, type MacroParameters } from './arguments';
import { Block, type Inner, type Statement } from './block';
import { type Condition, compileCondition } from './conditions';
import { define } from './definitions';
import { enterScopedBlock } from './flow-commands';
import type { Interpreter } from './interpreter';
import { compileCall, trace } from './invoke';
import { enterForeach, enterWhile } from './loops';
import type { MacroFrame } from './macro-frame';

type BlockCompiler = (branches: readonly Branch[], macro: MacroParameters) => Statement;

function announce(cx: Interpreter, call: Call, macro: MacroParameters): void {
  const tracers = cx.runtime.tracers.all;
  if (tracers.length === 0) return;
  trace(cx, tracers, call, macro);
  for (const tracer of tracers) tracer.finish?.(call);
}

const compileIf: BlockCompiler = (branches, macro) => {
  const conditions: Condition[] = [];
  const bodies = branches.map(({ body }) => ({ body: compileBlock(body, macro) }));
  return (cx: Interpreter) => {
    for (let arm = 0; arm < branches.length; arm++) {
      const { call } = branches[arm];
      cx.site = call;
      announce(cx, call, macro);
      conditions[arm] ??= call.name === 'else' ? () => true : compileCondition(call.args, macro);
      if (conditions[arm](cx)) return bodies[arm];
    }
    return undefined;
  };
};

const compileWhile: BlockCompiler = ([{ call, body }], macro) => {
  const condition = compileCondition(call.args, macro);
  const block = compileBlock(body, macro);
  return (cx: Interpreter) => {
    announce(cx, call, macro);
    return enterWhile(cx, call, condition, block);
  };
};

function withArguments(
  enter: (cx: Interpreter, args: readonly Bytes[], body: Block) => Inner | undefined,
): BlockCompiler {
  return ([{ call, body }], macro) => {
    const expand = compileArguments(call.args, macro);
    const block = compileBlock(body, macro);
    return (cx: Interpreter) => {
      announce(cx, call, macro);
      return enter(cx, expand(cx), block);
    };
  };
}

const compileDefinition: BlockCompiler = ([{ call, body }], macro) => {
  const expand = compileArguments(call.args, macro);
  return (cx: Interpreter) => {
    announce(cx, call, macro);
    // An enclosing macro's substitution reaches into the definition.
    const nodes = macro ? mapCalls(body, (inner) => (cx.macroFrame as MacroFrame).substituteCall(inner)) : body;
    define(cx, call, expand(cx), (parameters) => compileBlock(nodes, parameters));
  };
};

const BLOCK_COMPILERS: Readonly<Record<string, BlockCompiler>> = {
  if: compileIf,
  while: compileWhile,
  foreach: withArguments(enterForeach),
  block: withArguments(enterScopedBlock),
  function: compileDefinition,
  macro: compileDefinition,
};

export function compileBlock(nodes: readonly Node[], macro?: MacroParameters): Block {
  return new Block(nodes, ({ call, branches }, cx) =>
    branches ? BLOCK_COMPILERS[call.name](branches, macro) : compileCall(call, macro, cx),
  );
}
