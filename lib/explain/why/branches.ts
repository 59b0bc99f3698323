// The blocks around a command in a list file, and the commands that did not run.

import type { Bytes } from '../../base/bytes';
import type { Site } from '../../diagnostics/backtrace';
import type { Runtime } from '../../language/eval/runtime';
import type { Branch, Node } from '../../language/syntax/structure';
import type { Call } from '../../language/syntax/tree';
import { shorten } from '../answer';

/** One block around a command. */
export interface Enclosure {
  /** The if() with its elseif() and else(), or the one opening of another block. */
  readonly branches: readonly Branch[];
  /** The one that has the command. */
  readonly arm: number;
}

/** Innermost first. */
export function enclosuresOf({ compiled }: Runtime, { source, offset }: Site): Enclosure[] {
  const found: Enclosure[] = [];
  let nodes: readonly Node[] = compiled.get(source.path)?.block.nodes ?? [];
  for (;;) {
    const branches = nodes.findLast(({ call }) => call.offset <= offset)?.branches;
    const arm = branches?.findLastIndex(({ call }) => call.offset <= offset) ?? -1;
    if (!branches || arm < 0 || branches[arm].call.offset === offset) return found;
    found.unshift({ branches, arm });
    nodes = branches[arm].body;
  }
}

/** Without those that open and divide blocks. */
export function* callsIn(nodes: readonly Node[]): Generator<Call> {
  for (const { call, branches } of nodes) {
    if (branches) for (const { body } of branches) yield* callsIn(body);
    else yield call;
  }
}

/** On one line, as it is written. */
export function spellCall({ command, args }: Call): Bytes {
  const words = args.map(({ text, quoting }) => (quoting === 'unquoted' ? text : `"${text}"`));
  return `${command}(${shorten(words.join(' ').replace(/\( /g, '(').replace(/ \)/g, ')'), 1)})`;
}
