// ProcessorCount: how many processors this process may use.

import type { Context } from '../../commands/context';
import type { Bytes } from '../../host/bytes';
import { loadOs } from '../../host/system-facts';
import { expectArguments, MANY } from '../../language/keywords';

function countProcessors(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'ProcessorCount(<variable>)');
  cx.set(args[0], String(loadOs().availableParallelism()));
}

export function processorCount(cx: Context): void {
  cx.runtime.define('processorcount', countProcessors);
}
