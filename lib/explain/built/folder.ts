// Reads what the build files of a folder run, whether tsmake or CMake wrote them. The project is not read.

import { HEADING, readRecords } from '../../../generators/make/records';
import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { loadExistingCache } from '../../driver/build-folder';
import { readSteps } from '../../driver/earlier-builds';
import type { Host } from '../../host/host';
import type { Cache } from '../../model/cache';
import { GENERATOR_NAMES, GENERATORS } from '../../model/generators';
import { cmakeMakefileCommands, makefileCommands } from './make';
import { ninjaCommands } from './ninja';

export interface BuiltCommand {
  readonly kind: 'compile' | 'link' | 'custom';
  /** The first, as an absolute path. */
  readonly output: Bytes;
  /** The first input, which is the source of a compile step. */
  readonly input: Bytes;
  /** Shell text that starts in `cwd`. */
  readonly command: Bytes;
  readonly cwd: Bytes;
}

export interface BuiltFolder {
  readonly host: Host;
  readonly binaryDir: Bytes;
  readonly cache: Cache;
}

export function openBuiltFolder(binaryDir: Bytes, host: Host): BuiltFolder {
  return { host, binaryDir, cache: loadExistingCache(host.files, binaryDir) };
}

/** `config` chooses among several configurations. */
export function builtCommands(folder: BuiltFolder, config: Bytes | undefined): BuiltCommand[] {
  const { host, binaryDir, cache } = folder;
  const recorded = cache.get('CMAKE_GENERATOR') ?? '';
  const generator = GENERATOR_NAMES.find((name) => recorded.endsWith(name));
  if (!generator)
    throw new UserError(`tsmake cannot read the build files of the generator "${recorded}":\n ${binaryDir}`);
  const { buildFile, multiConfig } = GENERATORS[generator];
  const main = cache.get('CMAKE_DEFAULT_BUILD_TYPE') || cache.get('CMAKE_CONFIGURATION_TYPES')?.split(';')[0];
  const path = `${binaryDir}/${buildFile(multiConfig ? (config ?? main) : undefined)}`;
  if (!host.files.isFile(path)) throw new UserError(`The folder was not configured to the end, as it lacks:\n ${path}`);
  if (generator !== 'Unix Makefiles') return ninjaCommands(folder, path);
  const text = readSteps(host.files, path) ?? '';
  if (!text.startsWith(HEADING)) return cmakeMakefileCommands(folder);
  if (text.includes(readRecords())) return makefileCommands(folder, text);
  throw new UserError(`Another version of tsmake wrote this Makefile. Run tsmake on its folder first:\n ${path}`);
}
