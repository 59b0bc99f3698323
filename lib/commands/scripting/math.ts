// math(EXPR).

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { command, type Declared, usageError } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import { evaluateArithmetic, type Integer } from '../../language/values/arithmetic';
import type { Context } from '../../model/context';

const FORMATS = new Map<Bytes, (value: Integer) => Bytes>([
  ['DECIMAL', String],
  ['HEXADECIMAL', (value) => `0x${BigInt.asUintN(64, BigInt(value)).toString(16)}`],
]);

const OPTIONS = { OUTPUT_FORMAT: `value ${oneOf(FORMATS.keys())}: How to write the result.` } as const;

function expr(args: readonly Bytes[], cx: Context): void {
  try {
    const { OUTPUT_FORMAT = 'DECIMAL' } = args.length === 3 ? {} : parseStrictly(OPTIONS, args, 3);
    const format = FORMATS.get(OUTPUT_FORMAT);
    if (!format || args.length > 5)
      throw usageError(cx, `Unexpected "${args.slice(3).join(' ')}".`, ...math.declaration.forms);
    const warnings: string[] = [];
    const value = evaluateArithmetic(args[2], warnings);
    if (warnings.length > 0) cx.advise('author', warnings.join('\n'));
    cx.set(args[1], format(value));
  } catch (error) {
    if (error instanceof UserError) cx.set(args[1], 'ERROR');
    throw error;
  }
}

export const math: Declared<Context> = command(
  'EXPR <out> <expression>',
  'Computes with 64-bit integers.',
  OPTIONS,
  expr,
);
