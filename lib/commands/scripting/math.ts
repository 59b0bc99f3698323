// math(EXPR).

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { expectArguments, subcommands } from '../../language/keywords';
import { evaluateArithmetic, type Integer } from '../../language/values/arithmetic';
import type { Context } from '../../model/context';

const USAGE = 'math(EXPR <variable> "<expression>" [OUTPUT_FORMAT DECIMAL|HEXADECIMAL])';

const FORMATS = new Map<Bytes, (value: Integer) => Bytes>([
  ['DECIMAL', String],
  ['HEXADECIMAL', (value) => `0x${BigInt.asUintN(64, BigInt(value)).toString(16)}`],
]);

function expr(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, 5, USAGE);
  try {
    const format = args.length === 3 ? String : args[3] === 'OUTPUT_FORMAT' && FORMATS.get(args[4]);
    if (!format) throw new UserError(`Unexpected "${args.slice(3).join(' ')}". Expected:\n ${USAGE}`);
    const warnings: string[] = [];
    const value = evaluateArithmetic(args[2], warnings);
    if (warnings.length > 0) cx.advise('author', warnings.join('\n'));
    cx.set(args[1], format(value));
  } catch (error) {
    if (error instanceof UserError) cx.set(args[1], 'ERROR');
    throw error;
  }
}

export const math = subcommands<Context>({ EXPR: expr });
