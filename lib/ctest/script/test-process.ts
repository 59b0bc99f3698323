// A script cannot wait for an event loop, so ctest_test() and ctest_memcheck() run in another tsctest.
// The request goes there in a file, and the result comes back in it.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { runProgram } from '../../host/process';
import { processId } from '../../host/system-facts';
import type { Dashboard, StepResult } from '../dashboard/dashboard';
import { testStep } from '../dashboard/test';
import { memCheckStep } from '../memcheck';
import { type OptionName, Options } from '../options';
import { type Destination, Printer } from '../printer';
import type { Session } from '../session';

interface Request extends Pick<Dashboard, 'tag' | 'append' | 'subproject' | 'label'> {
  readonly isMemoryCheck: boolean;
  readonly destination: Destination;
  readonly options: [OptionName, readonly Bytes[]][];
  readonly variables: [Bytes, Bytes | undefined][];
}

/** What may hold a password stays out of the file. */
const SUBMITTING = /^CTEST_(?:DROP_|SUBMIT_|CHECKOUT_)|^--(?:dashboard|http-header)$/;

/** `names` are those of the variables that the step may read. */
export function runTestStep(dashboard: Dashboard, isMemoryCheck: boolean, names: readonly Bytes[]): StepResult {
  const { host, installation, options, variable, tag, append, subproject, label } = dashboard;
  const request: Request = {
    ...{ tag, append, subproject, label, isMemoryCheck },
    destination: dashboard.printer.destination,
    options: [...options.values].filter(([name]) => !SUBMITTING.test(name)),
    variables: names.filter((name) => !SUBMITTING.test(name)).map((name) => [name, variable(name)]),
  };
  const file = `${tag.folder}/Temporary/step-${processId()}.json`;
  host.files.replace(file, JSON.stringify({ request }), 0o600);
  const command = [installation.ctestCommand, '--script-step', file];
  const { status, failure } = runProgram(host, command, { inherit: true });
  const { result, error }: { result?: StepResult; error?: Bytes } = JSON.parse(host.files.tryRead(file) ?? '{}');
  host.files.remove(file);
  if (!result) throw new UserError(error ?? `The tests did not run to the end: ${failure ?? `exit code ${status}`}.`);
  return result;
}

export async function serveTestStep(session: Omit<Session, 'variable'>): Promise<number> {
  const { files } = session.host;
  const file = session.options.get('--script-step') as Bytes;
  const { request }: { request: Request } = JSON.parse(files.read(file));
  const variables = new Map(request.variables);
  const options = new Options(request.options);
  const dashboard = {
    ...session,
    ...request,
    isScripted: true,
    options,
    printer: new Printer(session.host, request.destination),
    variable: (name: string) => variables.get(name),
  };
  try {
    files.write(file, JSON.stringify({ result: await (request.isMemoryCheck ? memCheckStep : testStep)(dashboard) }));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    files.write(file, JSON.stringify({ error: error.message }));
  }
  return 0;
}
