// The program, folder and environment that a test starts with.

import type { Bytes } from '../../base/bytes';
import { absolute, basename, dirname } from '../../base/paths';
import { assignVariable, modifyVariable } from '../../host/environment';
import type { Host } from '../../host/host';
import type { TestCase } from './test-case';

const USUAL_CONFIGURATIONS = ['Release', 'Debug', 'MinSizeRel', 'RelWithDebInfo', 'Deployment', 'Development'];

/** Looks in the folder that the test runs in, then in a folder beside the program that is named after the configuration, and then on PATH. */
export function findProgram(
  { command: [name], workingDirectory }: TestCase,
  host: Host,
  config = '',
): Bytes | undefined {
  if (name === '') return undefined;
  const local = absolute(name, workingDirectory);
  const built = (config ? [config] : USUAL_CONFIGURATIONS).map(
    (each) => `${dirname(local)}/${each}/${basename(local)}`,
  );
  return (
    [local, ...built].find((path) => host.files.isFile(path)) ?? (name.includes('/') ? undefined : host.which(name))
  );
}

export function hostOf(test: TestCase, parent: Host): Host {
  const host = parent.fork(test.workingDirectory);
  for (const assignment of test.list('ENVIRONMENT')) assignVariable(host.env, assignment);
  const changes = test.list('ENVIRONMENT_MODIFICATION');
  const original = changes.length > 0 ? new Map(host.env) : host.env;
  for (const change of changes) modifyVariable(host.env, change, original);
  return host;
}
