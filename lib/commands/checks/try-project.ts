// try_compile() for a whole project, which is configured in this process and built by the build tool.

import type { Bytes } from '../../base/bytes';
import { logEvents } from '../../checks/log';
import { platformVariableNames } from '../../checks/lower/test-build';
import { UserError } from '../../diagnostics/errors';
import { factsFolder } from '../../enable/saved-facts';
import { runProgram } from '../../host/process';
import { form } from '../../language/declarations';
import { parseKeywords } from '../../language/keywords';
import { truth } from '../../language/values/truth';
import type { Context } from '../../model/context';
import {
  COMMON_SCHEMA,
  COMPILE_HELP,
  refuseMissingValues,
  splitPositional,
  storeResult,
  warnOfStrays,
} from './try-arguments';

const SCHEMA = {
  PROJECT: 'value <name>: Its name.',
  SOURCE_DIR: 'value <folder>: Where it is.',
  BINARY_DIR: 'value <folder>: Where it is built.',
  TARGET: 'value <name>: In place of all.',
  ...COMMON_SCHEMA,
} as const;

export const PROJECT_FORMS = [
  form('<new entry> PROJECT <name> SOURCE_DIR <folder>', 'Builds a whole project.', SCHEMA),
  form(
    '<new entry> <build folder> <source folder> <name> [<target name>]',
    'The old form for a project.',
    COMMON_SCHEMA,
  ),
];

function inheritedOptions(cx: Context): Bytes[] {
  const names = ['CMAKE_MAKE_PROGRAM', ...(cx.policy('CMP0137') ? platformVariableNames(cx) : [])];
  if (cx.project.properties.isOn('PROPAGATE_TOP_LEVEL_INCLUDES_TO_TRY_COMPILE'))
    names.push('CMAKE_PROJECT_TOP_LEVEL_INCLUDES');
  const configuration = cx.get('CMAKE_TRY_COMPILE_CONFIGURATION');
  return [
    `-G${cx.project.generator}`,
    `-DCMAKE_PLATFORM_INFO_DIR:INTERNAL=${factsFolder(cx)}`,
    '-DCMAKE_PLATFORM_INFO_INITIALIZED:INTERNAL=1',
    ...(configuration && !cx.project.traits.multiConfig ? [`-DCMAKE_BUILD_TYPE=${configuration}`] : []),
    ...names.filter((name) => cx.get(name) !== undefined).map((name) => `-D${name}=${cx.text(name)}`),
  ];
}

/** `args` follow the result variable. */
export function tryProject(variable: Bytes, args: readonly Bytes[], cx: Context): void {
  const [positional, keywords] = splitPositional(args, SCHEMA, 4);
  const options = parseKeywords(SCHEMA, keywords);
  refuseMissingValues(options.missing);
  warnOfStrays(cx, options.rest);
  const [chosenDir = options.BINARY_DIR, source = options.SOURCE_DIR, , target = options.TARGET] = positional;
  if (!source) throw new UserError('PROJECT needs a SOURCE_DIR.');
  const binaryDir = chosenDir ?? `${cx.project.binaryDir}/CMakeFiles/CMakeScratch/TryProject`;
  if (!binaryDir.startsWith('/')) throw new UserError(`The build folder "${binaryDir}" must be an absolute path.`);
  if (cx.binaryPath(binaryDir) === cx.project.binaryDir) {
    throw new UserError('A project under try_compile() needs a build folder of its own.');
  }

  cx.host.beforeEffect();
  cx.files.remove(chosenDir === undefined ? binaryDir : `${binaryDir}/CMakeCache.txt`);
  cx.files.makeDirectory(binaryDir);
  const host = cx.host.fork(binaryDir, (stream, text) => stream === 'stderr' && cx.reporter.write(stream, text));
  const flags = [...inheritedOptions(cx), ...(options.CMAKE_FLAGS ?? []).filter((flag) => flag.startsWith('-'))];
  if (!cx.project.installation.configureNested(cx.sourcePath(source), cx.binaryPath(binaryDir), flags, host)) {
    throw new UserError(`The project in "${source}" could not be configured.`);
  }
  const { toolOptions, verboseOption, multiConfig, buildFile } = cx.project.traits;
  const choice = multiConfig ? ['-f', buildFile(cx.text('CMAKE_TRY_COMPILE_CONFIGURATION') || 'Debug')] : [];
  const command = [
    cx.text('CMAKE_MAKE_PROGRAM'),
    ...toolOptions,
    ...choice,
    verboseOption,
    ...(target ? [target] : []),
  ];
  const built = runProgram(cx.host, command, { cwd: binaryDir });
  const output = `${built.stdout}${built.stderr}${built.failure ?? ''}`;
  if (chosenDir === undefined && !cx.session.debugTryCompile) cx.files.remove(binaryDir);

  storeResult(cx, variable, truth(built.status === 0), COMPILE_HELP, options.NO_CACHE);
  if (options.OUTPUT_VARIABLE !== undefined) cx.set(options.OUTPUT_VARIABLE, output);
  if (built.status !== 0 && !options.NO_LOG) {
    const buildResult = { variable, stdout: output, exitCode: built.status ?? 1 };
    const fields = { description: options.LOG_DESCRIPTION, directories: { source, binary: binaryDir }, buildResult };
    cx.project.part(logEvents).push({ kind: 'try_compile-v1', backtrace: cx.backtrace(), fields });
  }
}
