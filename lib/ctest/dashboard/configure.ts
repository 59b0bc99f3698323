// The step Configure.

import type { Bytes } from '../../base/bytes';
import { joinShellWords, splitShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { quoteArgument } from '../../language/syntax/quote';
import { isOn } from '../../language/values/truth';
import { CACHE_FILE } from '../../model/cache-file';
import { element } from '../reports/xml';
import { folderOf } from '../session';
import { type Dashboard, logFile, type StepResult, timed, writePart } from './dashboard';
import { presetOf } from './presets';
import { runTool } from './tool';

/** So that include(CTest) names the machine and the build as the script does. */
function initialCache({ variable, tag, host }: Dashboard): Bytes[] {
  const entries = Object.entries({ SITE: variable('CTEST_SITE'), BUILDNAME: variable('CTEST_BUILD_NAME') });
  const lines = entries.flatMap(([name, value]) =>
    value ? [`set(${name} ${quoteArgument(value)} CACHE STRING "")\n`] : [],
  );
  const path = `${tag.folder}/Temporary/CTestConfigureInitialCache.cmake`;
  host.files.write(path, lines.join(''));
  return lines.length > 0 ? [`-C${path}`] : [];
}

function configureCommand(dashboard: Dashboard, extra: readonly Bytes[]): Bytes[] {
  const { variable, host, installation, options } = dashboard;
  const preset = presetOf(dashboard, 'configure');
  const given = variable('CTEST_CONFIGURE_COMMAND');
  if (given && !preset) return splitShellWords(given);
  const [source, build] = [folderOf(dashboard, 'SOURCE'), folderOf(dashboard, 'BINARY')];
  if (!host.files.isFile(`${source}/CMakeLists.txt`)) throw new UserError(`"${source}" has no CMakeLists.txt.`);
  if (!preset && !variable('CTEST_CMAKE_GENERATOR') && !host.files.exists(`${build}/${CACHE_FILE}`))
    throw new UserError('To configure, set CTEST_CMAKE_GENERATOR, CTEST_CONFIGURE_COMMAND or a preset.');
  const joined = (option: string, value: Bytes | undefined): Bytes[] => (value ? [option + value] : []);
  const namesType = extra.some((word) => /^(?:-D)?CMAKE_BUILD_TYPE[:=]/.test(word));
  const type = options.get('--build-config') ?? (given ? undefined : variable('CTEST_CONFIGURATION_TYPE'));
  return [
    ...[installation.cmakeCommand, `-S${source}`, `-B${build}`, ...(preset?.args ?? [])],
    ...joined('-G', variable('CTEST_CMAKE_GENERATOR')),
    ...joined('-A', variable('CTEST_CMAKE_GENERATOR_PLATFORM')),
    ...joined('-T', variable('CTEST_CMAKE_GENERATOR_TOOLSET')),
    ...(isOn(variable('CTEST_USE_LAUNCHERS')) ? ['-DCTEST_USE_LAUNCHERS:BOOL=TRUE'] : []),
    ...initialCache(dashboard),
    ...extra,
    ...joined('-DCMAKE_BUILD_TYPE:STRING=', namesType ? undefined : type),
  ];
}

/** `extra` are more arguments for tsmake. */
export function configureStep(dashboard: Dashboard, extra: readonly Bytes[] = []): StepResult {
  const { host, printer, options } = dashboard;
  const [start, folder] = [new Date(), folderOf(dashboard, 'BINARY')];
  const command = configureCommand(dashboard, extra);
  printer.say('Configure project');
  host.files.makeDirectory(folder);
  const { status, output } = runTool(dashboard, command, folder);
  host.files.write(logFile(dashboard, 'Configure'), output);
  const body = [
    element('ConfigureCommand', joinShellWords(command)),
    element('Log', output),
    element('ConfigureStatus', status),
  ];
  writePart(dashboard, 'Configure', element('Configure', timed('Configure', start, body)));
  if (status !== 0) {
    if (!options.has('--extra-verbose')) printer.write(output.replace(/^-- .*\n/gm, ''), 'stderr');
    printer.say('Error(s) when configuring the project', 'stderr');
  }
  return { value: status, isError: status !== 0 };
}
