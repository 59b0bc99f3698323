// --build-and-test: configures a project, builds it and runs one command.

import type { Bytes } from '../base/bytes';
import { absolute, basename, dirname } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import type { Host } from '../host/host';
import { runProgram } from '../host/process';
import type { OptionName, Options } from './options';
import { commandText } from './tests/test-case';

function toolCalls(options: Options, source: Bytes, build: Bytes): Bytes[][] {
  const generator = options.get('--build-generator');
  if (!generator) throw new UserError('--build-and-test needs --build-generator, such as Ninja.');
  const defined = (variable: Bytes, name: OptionName): Bytes[] =>
    options.get(name) ? [`-D${variable}=${options.get(name)}`] : [];
  const configure = [
    ...['-S', source, '-B', build, '-G', generator],
    ...defined('CMAKE_BUILD_TYPE:STRING', '--build-config'),
    ...defined('CMAKE_MAKE_PROGRAM:FILEPATH', '--build-makeprogram'),
    ...options.all('--build-options'),
  ];
  const configureCount = options.has('--build-nocmake') ? 0 : options.has('--build-two-config') ? 2 : 1;
  const clean = options.has('--build-noclean') ? [] : ['--clean-first'];
  const targets = options.has('--build-target') ? options.all('--build-target') : ['all'];
  return [
    ...Array.from({ length: configureCount }, () => configure),
    ...targets.map((target) => [
      '--build',
      build,
      '--config',
      options.get('--build-config') ?? '',
      '--target',
      target,
      ...clean,
    ]),
  ];
}

export function buildAndTest(options: Options, host: Host, tool: Bytes): number {
  const [source, build] = options.all('--build-and-test').map((folder) => absolute(folder, host.cwd));
  if (!build) throw new UserError('--build-and-test needs a source folder and a build folder.');
  const calls = toolCalls(options, source, build);
  host.files.makeDirectory(build);
  for (const args of calls) {
    if (runProgram(host, [tool, ...args], { cwd: build, inherit: true }).status !== 0) return 1;
  }
  const [name, ...args] = options.all('--test-command');
  if (name === undefined) return 0;
  const places = [build, absolute(options.get('--build-exe-dir') ?? '', build)].flatMap((folder) => {
    const path = absolute(name, folder);
    return [path, `${dirname(path)}/${options.get('--build-config') || 'Debug'}/${basename(path)}`];
  });
  const program = places.find((path) => host.files.isFile(path)) ?? host.which(name);
  if (!program) throw new UserError(`Cannot find the test command "${name}" in ${build} or on PATH.`);
  host.print('stdout', `Running test command: ${commandText([program, ...args])}\n`);
  const { status, failure } = runProgram(host, [program, ...args], {
    cwd: absolute(options.get('--build-run-dir') ?? '', build),
    timeoutSeconds: options.number('--test-timeout'),
    inherit: true,
  });
  if (status !== 0) host.print('stdout', `Test command failed: ${failure ?? `exit code ${status}`}\n`);
  return status ?? 1;
}
