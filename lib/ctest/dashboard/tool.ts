// Runs the program that a step consists of, and keeps what it prints.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { describeEnding, runPipeline } from '../../host/pipeline';
import type { Session } from '../session';
import { commandText } from '../tests/test-case';

export interface ToolRun {
  readonly status: number;
  /** Both streams, in the order written. */
  readonly output: Bytes;
}

/** The output is shown as it comes under -VV. */
export function runTool({ host, options, printer }: Session, command: readonly Bytes[], cwd: Bytes): ToolRun {
  const isShown = options.has('--extra-verbose');
  if (isShown) printer.say(`   Running ${commandText(command)}`);
  let output = '';
  const outlet = {
    shows: isShown ? ('stdout' as const) : undefined,
    write(text: Bytes) {
      output += text;
      if (isShown) printer.write(text);
    },
  };
  const pipeline = { commands: [command], stdin: 0, stdout: outlet, stderr: outlet, timeoutSeconds: undefined };
  const endings = runPipeline(host.fork(cwd), pipeline);
  const ending = endings === 'timeout' ? endings : describeEnding(endings[0]);
  if (!/^\d+$/.test(ending)) throw new UserError(`Cannot run "${command[0]}" in ${cwd}: ${ending}.`);
  return { status: Number(ending), output };
}
