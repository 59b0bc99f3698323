// block(), break(), continue() and return().

import type { Bytes } from '../../base/bytes';
import { FatalError } from '../../diagnostics/errors';
import { parseKeywords } from '../keywords';
import { BLOCK_COMMANDS } from '../syntax/structure';
import type { Block, Inner } from './block';
import { propagate, SettingsBarrier } from './frames';
import { Flow, type Interpreter } from './interpreter';
import type { Command } from './runtime';
import { Scope } from './scope';

const SCOPE_KINDS = ['VARIABLES', 'POLICIES', 'DIAGNOSTICS'];

export function enterScopedBlock(cx: Interpreter, args: readonly Bytes[], body: Block): Inner {
  const {
    SCOPE_FOR: kinds = SCOPE_KINDS,
    PROPAGATE: names = [],
    rest,
  } = parseKeywords({ SCOPE_FOR: 'list', PROPAGATE: 'list' }, args);
  if (rest.length > 0) throw new FatalError(`Expected SCOPE_FOR or PROPAGATE, and got "${rest[0]}".`);
  if (kinds.length === 0 || kinds.some((kind) => !SCOPE_KINDS.includes(kind))) {
    throw new FatalError(`SCOPE_FOR takes one or more of ${SCOPE_KINDS.join(', ')}.`);
  }
  const hasVariables = kinds.includes('VARIABLES');
  if (names.length > 0 && !hasVariables) throw new FatalError('PROPAGATE needs a scope for VARIABLES.');

  const { scope, site } = cx;
  const barrier = new SettingsBarrier(cx);
  if (kinds.includes('POLICIES')) cx.policyStack.push();
  if (kinds.includes('DIAGNOSTICS')) cx.actionStack.push();
  barrier.raise();
  if (hasVariables) cx.scope = new Scope(scope);
  const again = (): boolean => {
    cx.site = site;
    if (hasVariables) propagate(cx, cx.flow === Flow.Return ? [...cx.propagated, ...names] : names);
    cx.scope = scope;
    barrier.leave();
    return false;
  };
  return { body, again };
}

function leaveRound(name: string, flow: Flow): Command {
  return (args, cx) => {
    if (cx.loopDepth === 0) throw new FatalError(`${name}() is not inside a foreach() or while() loop.`);
    if (args.length > 0) throw new FatalError(`${name}() takes no arguments.`);
    cx.flow = flow;
  };
}

const leave: Command = (args, cx) => {
  cx.propagated = [];
  if (args.length > 0 && !cx.policy('CMP0140')) cx.warnIfUnset('CMP0140', 'return() ignores its arguments.');
  else if (args.length > 0) {
    if (args[0] !== 'PROPAGATE') throw new FatalError(`Expected PROPAGATE, and got "${args[0]}".`);
    cx.propagated = args.slice(1);
  }
  cx.flow = Flow.Return;
};

// Blocks are found when a file is parsed. These entries only make if(COMMAND) know them.
const misplaced: Command = () => {
  throw new FatalError('A command that opens or closes a block cannot be called by name.');
};

export const flowCommands: Readonly<Record<string, Command>> = {
  ...Object.fromEntries(BLOCK_COMMANDS.map((name) => [name, misplaced])),
  break: leaveRound('break', Flow.Break),
  continue: leaveRound('continue', Flow.Continue),
  return: leave,
};
