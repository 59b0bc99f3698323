// The arguments of cmake_language(), expanded one at a time, since CALL hands the rest on as they were written.

import { type Bytes, lower } from '../../base/bytes';
import { FatalError } from '../../diagnostics/errors';
import { compileArguments } from '../../language/eval/arguments';
import { callHere } from '../../language/eval/invoke';
import { isBlockCommand } from '../../language/syntax/structure';
import type { Call, RawArgument } from '../../language/syntax/tree';
import type { Context } from '../../model/context';

export class LazyArguments {
  private expanded: Bytes[] = [];
  private at = 0;

  constructor(
    private readonly written: readonly RawArgument[],
    private readonly cx: Context,
  ) {}

  next(): Bytes | undefined {
    while (this.expanded.length === 0 && this.at < this.written.length) {
      this.expanded = [...compileArguments([this.written[this.at++]])(this.cx)];
    }
    return this.expanded.shift();
  }

  needed(what: string): Bytes {
    const value = this.next();
    if (!value) throw new FatalError(`Expected ${what}.`);
    return value;
  }

  rest(): Bytes[] {
    const values: Bytes[] = [];
    for (let value = this.next(); value !== undefined; value = this.next()) values.push(value);
    return values;
  }

  end(): void {
    const extra = this.next();
    if (extra !== undefined) throw new FatalError(`Unexpected argument "${extra}".`);
  }

  /** The call that the remaining arguments spell. */
  call(): Call {
    const name = this.needed('the name of a command after CALL');
    if (this.expanded.length > 0)
      throw new FatalError("The command's name and its arguments cannot come from one list.");
    if (isBlockCommand(lower(name)))
      throw new FatalError(`${name}() opens or closes a block, and cannot be called this way.`);
    return callHere(this.cx, name, this.written.slice(this.at));
  }
}

export type Operation = (args: LazyArguments, cx: Context) => void;
