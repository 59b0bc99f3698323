// --debugger: a configure or a script, under the control of an editor.

import { Debugger } from '../debugger';
import { UserError } from '../diagnostics/errors';
import type { Reporter } from '../diagnostics/reporter';
import { exitCodeOf } from '../driver';
import type { Debugging } from '../driver/request';
import type { Host } from '../host/host';

export function runDebugged(debugging: Debugging, host: Host, run: (reporter: Reporter) => void): number {
  const { pipe, log } = debugging;
  if (!pipe) throw new UserError('--debugger needs --debugger-pipe <path>, where an editor can connect.');
  let session: Debugger | undefined;
  const exitCode = exitCodeOf(host, (reporter): undefined => {
    session = new Debugger(host, reporter, pipe, log);
    debugging.tracer = session;
    run(reporter);
  });
  session?.end(exitCode);
  return exitCode;
}
