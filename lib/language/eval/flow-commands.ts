// block(), break(), continue() and return().

import type { Bytes } from '../../base/bytes';
import { FatalError } from '../../diagnostics/errors';
import { command, type Declared, form, overloaded } from '../declarations';
import { parseKeywords } from '../keywords';
import { BLOCK_COMMANDS } from '../syntax/structure';
import { oneOf } from '../usage';
import type { Block, Inner } from './block';
import { propagate, SettingsBarrier } from './frames';
import { Flow, type Interpreter } from './interpreter';
import type { Command } from './runtime';
import { Scope } from './scope';

const SCOPE_KINDS = ['VARIABLES', 'POLICIES', 'DIAGNOSTICS'];

const PROPAGATE = { PROPAGATE: 'list <variable>: Copies these to the scope outside.' } as const;
const BLOCK = {
  SCOPE_FOR: `list ${oneOf(SCOPE_KINDS)}: What the block keeps to itself; all by default.`,
  ...PROPAGATE,
} as const;

export function enterScopedBlock(cx: Interpreter, args: readonly Bytes[], body: Block): Inner {
  const { SCOPE_FOR: kinds = SCOPE_KINDS, PROPAGATE: names = [], rest } = parseKeywords(BLOCK, args);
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
  return (_, cx) => {
    if (cx.loopDepth === 0) throw new FatalError(`${name}() is not inside a foreach() or while() loop.`);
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

const RELATIONS = ['LESS', 'LESS_EQUAL', 'EQUAL', 'GREATER_EQUAL', 'GREATER'];
const COMPARED = { '': 'numbers', STR: 'strings', VERSION_: 'versions' };

const IN_CONDITION = {
  COMMAND: 'value <command>: It can be called.',
  DEFINED: 'value <variable>: It is set. `CACHE{name}` and `ENV{name}` work too.',
  DIAGNOSTIC: 'value <category>: It is a category of warning.',
  EXISTS: 'value <path>: Something is there.',
  IS_ABSOLUTE: 'value <path>: It starts at the root.',
  IS_DIRECTORY: 'value <path>: It is a folder.',
  IS_EXECUTABLE: 'value <path>: It may be run.',
  IS_READABLE: 'value <path>: It may be read.',
  IS_SYMLINK: 'value <path>: It is a symbolic link.',
  IS_WRITABLE: 'value <path>: It may be written.',
  POLICY: 'value <policy>: This CMake has it.',
  TARGET: 'value <target>: It has been made or imported.',
  TEST: 'value <test>: It has been added.',
  ...Object.fromEntries(
    Object.entries(COMPARED).flatMap(([prefix, things]) =>
      RELATIONS.map((name) => [prefix + name, `value <value or variable>: Compares both sides as ${things}.`] as const),
    ),
  ),
  PATH_EQUAL: 'value <path>: Both sides have the same components.',
  MATCHES: 'value <regex>: The left side matches. CMAKE_MATCH_<n> get the groups.',
  IN_LIST: 'value <list>: The left side is an element.',
  IS_NEWER_THAN: 'value <file>: The left file is not older, or one is missing.',
  NOT: 'flag: Negates what follows.',
  AND: 'flag: Both sides hold. Both are evaluated.',
  OR: 'flag: Either side holds. Both are evaluated.',
} as const;

const condition = (help: string): Declared => command('[<value or variable>...]', help, IN_CONDITION, misplaced);
const definition = (help: string): Declared => command('<new command> [<new variable>...]', help, misplaced);

const IN_LOOP = {
  LISTS: 'list <list>: The elements of these variables.',
  ITEMS: 'list <value>: These values.',
} as const;

export const flowCommands: Readonly<Record<string, Declared>> = {
  ...Object.fromEntries(
    BLOCK_COMMANDS.filter((name) => name.startsWith('end')).map((name) => [
      name,
      command('[...]', `Closes ${name.slice(3)}().`, misplaced),
    ]),
  ),
  if: condition('Runs commands if a condition holds.'),
  elseif: condition('Runs commands if this condition is the first to hold.'),
  else: command('[...]', 'Runs commands if no condition held.', misplaced),
  while: condition('Repeats commands while a condition holds.'),
  foreach: overloaded(
    'Repeats commands for each value.',
    [
      form('<out> [<value>...]', 'Goes through the values.'),
      form('<out> RANGE [<first number>] <last number> [<step number>]', 'Counts from the first, or 0, to the last.'),
      form('<out> IN', 'Goes through lists and values.', IN_LOOP),
      form('<out>... IN ZIP_LISTS [<list>...]', 'Goes through lists side by side.'),
    ],
    misplaced,
  ),
  function: definition('Defines a command with a scope of its own.'),
  macro: definition("Defines a command that runs in its caller's scope, with the arguments pasted in."),
  block: command('', 'Runs commands in a scope of their own.', BLOCK, misplaced),
  break: command('', 'Leaves the innermost loop.', leaveRound('break', Flow.Break)),
  continue: command('', "Starts the innermost loop's next round.", leaveRound('continue', Flow.Continue)),
  return: command('', 'Leaves a function, a file or a directory.', PROPAGATE, leave),
};
