// Runs a sequence of statements, and turns what they throw into reports.

import { FatalError, Stop, UserError } from '../../diagnostics/errors';
import { MAX_VALUE_SIZE } from '../limits';
import { explainLookalike } from '../syntax/source-text';
import type { Node } from '../syntax/structure';
import type { Call } from '../syntax/tree';
import { Flow, type Interpreter } from './interpreter';

/** The body that an if(), a loop or a block() goes on with. */
export interface Inner {
  readonly body: Block;
  /** Called each time the body ends. Returns whether to run it again. */
  readonly again?: (cx: Interpreter) => boolean;
}

export type Statement = ((cx: Interpreter) => void) | ((cx: Interpreter) => Inner | undefined);

/** Where to go on once an inner body has ended. */
interface Resumption {
  readonly inner: Inner;
  readonly block: Block;
  readonly index: number;
  readonly outer: Resumption | undefined;
}

function asUserError(error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  if (error.message.includes('call stack')) return new FatalError('Calls and blocks are nested too deeply to run.');
  return /Invalid (string|array) length/.test(error.message)
    ? new FatalError(`A value has grown past the limit of ${MAX_VALUE_SIZE >> 20} MiB.`)
    : error;
}

function report(cx: Interpreter, thrown: unknown): void {
  const error = asUserError(thrown);
  if (!(error instanceof UserError)) throw error;
  const written = error.backtrace ? undefined : (cx.site as Call | undefined)?.args;
  const hint = explainLookalike(written?.map((each) => (each.quoting === 'unquoted' ? each.text : '')).join(' ') ?? '');
  cx.error(error.message + hint, error.backtrace ?? cx.backtrace());
  if (error instanceof FatalError && !cx.runtime.outlastsFatalErrors) throw new Stop();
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

  /**
   * Stops at break(), continue() or return(); the body of a function or macro also stops at an error.
   * Inner bodies run in this same loop, so that a recursion 1,000 deep fits on JavaScript's stack.
   */
  run(cx: Interpreter, stopsOnError = false): void {
    let block: Block = this;
    let index = 0;
    let open: Resumption | undefined;
    for (;;) {
      try {
        if (index < block.nodes.length && cx.flow === Flow.Next) {
          const inner = block.prepare(index++, cx)(cx) as Inner | undefined;
          if (inner !== undefined) {
            open = { inner, block, index, outer: open };
            block = inner.body;
            index = 0;
          }
        } else if (open === undefined) break;
        else {
          const ended: Resumption = open;
          ({ block, index, outer: open } = ended);
          if (ended.inner.again?.(cx)) {
            block = ended.inner.body;
            index = 0;
            open = ended;
          }
          cx.failed = false;
        }
      } catch (error) {
        report(cx, error);
      }
      if (cx.failed && stopsOnError && open === undefined) return;
    }
    cx.failed = false;
  }

  private prepare(index: number, cx: Interpreter): Statement {
    cx.site = this.nodes[index].call;
    cx.failed = false;
    this.statements[index] ??= this.compile(this.nodes[index], cx);
    return this.statements[index];
  }
}
