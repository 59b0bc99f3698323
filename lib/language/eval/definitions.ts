// function() and macro().

import { type Bytes, lower } from '../../base/bytes';
import { dirname } from '../../base/paths';
import { FatalError, UserError } from '../../diagnostics/errors';
import { isBlockCommand } from '../syntax/structure';
import type { Call } from '../syntax/tree';
import { joinFrom } from '../values/lists';
import type { Block } from './block';
import { finishReturn, runNested, SettingsBarrier } from './frames';
import type { Interpreter } from './interpreter';
import { MacroFrame } from './macro-frame';
import type { Command } from './runtime';
import { type ImplicitVariables, type Layout, Scope } from './scope';

function isFlowCommand(name: Bytes): boolean {
  return isBlockCommand(name) || name === 'break' || name === 'continue' || name === 'return';
}

/** cmake_parse_arguments(PARSE_ARGN) reads it. */
const ARGN_COUNT = '_FUNCTION_ARGNC';

/** ARGV and its kin, worked out only when they are read. */
class CallVariables implements ImplicitVariables {
  constructor(
    private readonly fixed: ReadonlyMap<Bytes, Bytes>,
    private readonly parameterCount: number,
    private readonly args: readonly Bytes[],
  ) {}

  get(name: Bytes): Bytes | undefined {
    // Most reads are of an outer variable, and one character rules them out.
    const first = name[0];
    if (first !== 'A' && first !== 'C' && first !== '_') return undefined;
    if (name === ARGN_COUNT) return String(this.args.length - this.parameterCount);
    if (!name.startsWith('ARG')) return this.fixed.get(name);
    if (name === 'ARGN') return joinFrom(this.args, this.parameterCount, ';');
    if (name === 'ARGV') return this.args.join(';');
    if (name === 'ARGC') return String(this.args.length);
    const index = name[3] === 'V' ? Number(name.slice(4)) : -1;
    return index >= 0 && name === `ARGV${index}` ? this.args[index] : undefined;
  }

  extraArguments(): readonly Bytes[] {
    return this.args.slice(this.parameterCount);
  }

  names(): Bytes[] {
    return [ARGN_COUNT, 'ARGC', 'ARGN', 'ARGV', ...this.args.map((_, index) => `ARGV${index}`), ...this.fixed.keys()];
  }
}

interface Definition {
  readonly call: Call;
  readonly name: Bytes;
  readonly parameters: readonly Bytes[];
  readonly body: Block;
}

/** Returns what starts a call: it checks the arguments, and brings back the settings of the definition. */
function entryOf(
  { call, name, parameters }: Definition,
  definer: Interpreter,
): (args: readonly Bytes[], cx: Interpreter) => SettingsBarrier {
  const policies = definer.policyStack.current;
  const actions = definer.actionStack.current;
  return (args, cx) => {
    if (args.length < parameters.length) {
      const expected = `${name}(${parameters.join(' ')})`;
      throw new UserError(`The ${call.name} ${expected} got ${args.length} of its ${parameters.length} arguments.`);
    }
    const barrier = new SettingsBarrier(cx);
    cx.policyStack.push(policies, true);
    cx.actionStack.push(actions, true);
    barrier.raise();
    return barrier;
  };
}

function functionCommand(definition: Definition, definer: Interpreter): Command {
  const { call, name, parameters, body } = definition;
  const enter = entryOf(definition, definer);
  const layout: Layout = new Map();
  const fixed = new Map([
    ['CMAKE_CURRENT_FUNCTION', name],
    ['CMAKE_CURRENT_FUNCTION_LIST_FILE', call.source.path],
    ['CMAKE_CURRENT_FUNCTION_LIST_DIR', dirname(call.source.path)],
    ['CMAKE_CURRENT_FUNCTION_LIST_LINE', String(call.line)],
  ]);
  return (args, cx) => {
    const barrier = enter(args, cx);
    const { scope, loopDepth, functionCleanups } = cx;
    cx.functionCleanups = [];
    cx.scope = new Scope(scope, scope, new CallVariables(fixed, parameters.length, args), layout);
    cx.loopDepth = 0;
    for (let index = 0; index < parameters.length; index++) cx.set(parameters[index], args[index]);
    runNested(cx, body, true);
    finishReturn(cx);
    for (const cleanup of cx.functionCleanups) cleanup();
    cx.functionCleanups = functionCleanups;
    cx.scope = scope;
    cx.loopDepth = loopDepth;
    barrier.leave();
  };
}

function macroCommand(definition: Definition, definer: Interpreter): Command {
  const enter = entryOf(definition, definer);
  return (args, cx) => {
    const passed = cx.policy('CMP0219') ? args.map((each) => each.replaceAll('\\', '\\\\')) : args;
    const barrier = enter(args, cx);
    const { macroFrame } = cx;
    cx.macroFrame = new MacroFrame(definition.parameters, passed);
    runNested(cx, definition.body, true);
    cx.macroFrame = macroFrame;
    barrier.leave();
  };
}

/** `args` are those of function() or macro(); `bodyFor` compiles the body, for a macro's parameters if it has any. */
export function define(
  cx: Interpreter,
  call: Call,
  args: readonly Bytes[],
  bodyFor: (macro?: readonly Bytes[]) => Block,
): void {
  const [name, ...parameters] = args;
  if (name === undefined) throw new FatalError(`${call.name}() needs a name.`);
  if (isFlowCommand(lower(name))) throw new FatalError(`${name}() controls the flow, and cannot be redefined.`);
  if (call.name === 'macro') {
    cx.runtime.define(lower(name), macroCommand({ call, name, parameters, body: bodyFor(parameters) }, cx), 'macro');
  } else cx.runtime.define(lower(name), functionCommand({ call, name, parameters, body: bodyFor() }, cx));
}
