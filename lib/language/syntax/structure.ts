// Groups a file's calls into nested blocks.

import { FatalError } from '../../diagnostics/errors';
import { MAX_NESTING } from '../limits';
import type { Call } from './tree';

export interface Branch {
  readonly call: Call;
  readonly body: Node[];
}

/** A plain call has no branches. if() has one for each of its arms, and any other block has one. */
export interface Node {
  readonly call: Call;
  readonly branches: Branch[] | undefined;
}

const OPENERS: ReadonlySet<string> = new Set(['if', 'foreach', 'while', 'function', 'macro', 'block']);

export const BLOCK_COMMANDS: readonly string[] = [
  'else',
  'elseif',
  ...[...OPENERS].flatMap((name) => [name, `end${name}`]),
];
const BLOCK_COMMAND_SET: ReadonlySet<string> = new Set(BLOCK_COMMANDS);

export function isBlockCommand(name: string): boolean {
  return BLOCK_COMMAND_SET.has(name);
}

function misplaced(call: Call, message: string): FatalError {
  return new FatalError(`Blocks are not nested properly: ${message}`, { site: call, parent: undefined });
}

export function nest(calls: readonly Call[]): Node[] {
  const top: Node[] = [];
  const open: Branch[][] = [];
  let body = top;
  for (const call of calls) {
    const { name } = call;
    if (!isBlockCommand(name)) {
      body.push({ call, branches: undefined });
      continue;
    }
    if (OPENERS.has(name)) {
      const branches = [{ call, body: [] }];
      body.push({ call, branches });
      if (open.push(branches) > MAX_NESTING) throw misplaced(call, `they are more than ${MAX_NESTING} deep.`);
    } else {
      const branches = open.at(-1);
      const opener = name.startsWith('end') ? name.slice(3) : 'if';
      if (!branches) throw misplaced(call, `there is no open ${opener}().`);
      const { call: first } = branches[0];
      if (first.name !== opener) throw misplaced(call, `the ${first.name}() of line ${first.line} is still open.`);
      if (name.startsWith('end')) open.pop();
      else if (branches.at(-1)?.call.name === 'else') throw misplaced(call, 'nothing can follow else() but endif().');
      else branches.push({ call, body: [] });
    }
    body = open.at(-1)?.at(-1)?.body ?? top;
  }
  const unclosed = open.at(-1)?.[0].call;
  if (unclosed) throw misplaced(unclosed, `this ${unclosed.name}() has no end${unclosed.name}().`);
  return top;
}

/** The same blocks, with each call replaced. */
export function mapCalls(nodes: readonly Node[], replace: (call: Call) => Call): Node[] {
  return nodes.map(({ call, branches }) => ({
    call: replace(call),
    branches: branches?.map((branch) => ({ call: replace(branch.call), body: mapCalls(branch.body, replace) })),
  }));
}
