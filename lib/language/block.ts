// Runs a sequence of statements, and turns what they throw into reports.

import { FatalError, Stop, UserError } from '../diagnostics/errors';
import { Flow, type Interpreter } from './interpreter';
import { explainLookalike } from './source-text';
import type { Node } from './structure';
import type { Call } from './syntax';

export type Statement = (cx: Interpreter) => void;

function asUserError(error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  if (error.message.includes('call stack')) return new FatalError('Calls and blocks are nested too deeply to run.');
  return /Invalid (string|array) length/.test(error.message) ? new FatalError('A value has grown too large.') : error;
}

function report(cx: Interpreter, thrown: unknown): void {
  const error = asUserError(thrown);
  if (!(error instanceof UserError)) throw error;
  const written = error.backtrace ? undefined : (cx.site as Call | undefined)?.args;
  const hint = explainLookalike(written?.map((each) => (each.quoting === 'unquoted' ? each.text : '')).join(' ') ?? '');
  cx.error(error.message + hint, error.backtrace ?? cx.backtrace());
  if (error instanceof FatalError) throw new Stop();
}

export class Block {
  /** Each is compiled when it first runs: most of a real project's lines never do. */
  private readonly statements: (Statement | undefined)[];

  constructor(
    readonly nodes: readonly Node[],
    private readonly compile: (node: Node, cx: Interpreter) => Statement,
  ) {
    this.statements = nodes.map(() => undefined);
  }

  /** Stops at break(), continue() or return(); the body of a function or macro also stops at an error. */
  run(cx: Interpreter, stopsOnError = false): void {
    const { statements, nodes } = this;
    for (let index = 0; index < statements.length; index++) {
      cx.site = nodes[index].call;
      cx.failed = false;
      try {
        statements[index] ??= this.compile(nodes[index], cx);
        (statements[index] as Statement)(cx);
      } catch (error) {
        report(cx, error);
      }
      if (cx.flow !== Flow.Next || (stopsOnError && cx.failed)) return;
    }
    cx.failed = false;
  }
}
