// ProcessorCount: how many processors this process may use.

import type { Context } from '../../commands/context';
import type { Bytes } from '../../host/bytes';
import { expectArguments, MANY } from '../../language/keywords';

function countProcessors(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'ProcessorCount(<variable>)');
  const { availableParallelism } = require('node:os') as typeof import('node:os');
  cx.set(args[0], String(availableParallelism()));
}

export function processorCount(cx: Context): void {
  cx.runtime.define('processorcount', countProcessors);
}
