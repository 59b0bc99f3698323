// The settings of a build folder: DartConfiguration.tcl, then CTestCustom.cmake, then the command line.

import { type Bytes, trim, upper } from '../base/bytes';
import { Stop } from '../diagnostics/errors';
import { createScriptContext } from '../driver/context';
import { Host } from '../host/host';
import type { Context } from '../model/context';
import type { Installation } from '../model/project';
import type { Options } from './options';
import type { Variables } from './session';

export const EXIT_CODE_OF_FAILED_TESTS = 8;

/** The variable of any other key is its words in capitals: BuildName is CTEST_BUILD_NAME. */
const IRREGULAR_KEYS = new Map([
  ['BuildDirectory', 'BINARY_DIRECTORY'],
  ['CMakeGenerator', 'CMAKE_GENERATOR'],
  ['CMakeGeneratorPlatform', 'CMAKE_GENERATOR_PLATFORM'],
  ['CMakeGeneratorToolset', 'CMAKE_GENERATOR_TOOLSET'],
  ['DefaultCTestConfigurationType', 'CONFIGURATION_TYPE'],
  ['MakeCommand', 'BUILD_COMMAND'],
  ['MemoryCheckSuppressionFile', 'MEMORYCHECK_SUPPRESSIONS_FILE'],
  ['TimeOut', 'TEST_TIMEOUT'],
]);

function variableOf(key: Bytes): Bytes {
  const joined = key.replace(/^CTest/, '').replace('MemoryCheck', 'Memorycheck');
  return `CTEST_${IRREGULAR_KEYS.get(key) ?? upper(joined.replace(/(?<=[a-z])(?=[A-Z])|(?<=.)(?=[A-Z][a-z])/g, '_'))}`;
}

/** The `Key: value` lines, and then those of --overwrite, which are `Key=value`. */
function clientSettings(options: Options, { files }: Host, folder: Bytes): [Bytes, Bytes][] {
  const text = files.tryRead(`${folder}/CTestConfiguration.ini`) ?? files.tryRead(`${folder}/DartConfiguration.tcl`);
  const lines = (text ?? '').replace(/\\\r?\n/g, '').split('\n');
  return [...lines, ...options.all('--overwrite')].flatMap((line): [Bytes, Bytes][] => {
    const match = /^(\w+)[:=](.*)$/s.exec(line);
    return match ? [[variableOf(match[1]), trim(match[2])]] : [];
  });
}

/** What -D defines, with or without a type. */
export function definitionsOf(options: Options): [Bytes, Bytes][] {
  return options.all('--dashboard').flatMap((text): [Bytes, Bytes][] => {
    const match = /^([^:=]+)(?::[^=]*)?=(.*)$/s.exec(text);
    return match ? [[match[1], match[2]]] : [];
  });
}

export function findCustomFile({ files }: Host, folder: Bytes): Bytes | undefined {
  return ['cmake', 'ctest'].map((extension) => `${folder}/CTestCustom.${extension}`).find((path) => files.isFile(path));
}

/** For the files of a build folder. The environment is shared, so that set(ENV{...}) reaches the tests. */
export function folderContext(host: Host, installation: Installation, folder: Bytes): Context {
  return createScriptContext(new Host(host.env, folder, host.print, host.world), installation);
}

export function readFolderFile(cx: Context, path: Bytes): void {
  try {
    cx.include(path);
  } catch (error) {
    throw error instanceof Stop ? new Stop(EXIT_CODE_OF_FAILED_TESTS) : error;
  }
}

export function readVariables(options: Options, host: Host, installation: Installation, folder: Bytes): Variables {
  const fromFile = new Map(clientSettings(options, host, folder));
  // The folder may have been moved, or be a part of the whole.
  const given = new Map([...definitionsOf(options), ['CTEST_BINARY_DIRECTORY', folder]]);
  const custom = findCustomFile(host, folder);
  if (!custom) return (name) => (given.get(name) ?? fromFile.get(name)) || undefined;
  const cx = folderContext(host, installation, folder);
  for (const [name, value] of [...fromFile, ...given]) if (value) cx.set(name, value);
  readFolderFile(cx, custom);
  return (name) => (given.get(name) ?? cx.get(name)) || undefined;
}
