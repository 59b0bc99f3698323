// Reads what the build files of a folder run, whether tsmake or CMake wrote them. The project is not read.

import { HEADING, readRecords } from '../../../generators/make/records';
import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { loadExistingCache } from '../../driver/build-folder';
import { readSteps } from '../../driver/earlier-builds';
import type { Host } from '../../host/host';
import type { Cache } from '../../model/cache';
import { requireConfiguration } from '../../model/configurations';
import {
  configurationOfBuildFile,
  DEFAULT_GENERATOR,
  GENERATOR_NAMES,
  GENERATORS,
  type GeneratorName,
} from '../../model/generators';
import { cmakeMakefileCommands, makefileCommands } from './make';
import { ninjaCommands, ninjaNames } from './ninja';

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

function generatorIn(cache: Cache): GeneratorName | undefined {
  return GENERATOR_NAMES.find((name) => cache.get('CMAKE_GENERATOR')?.endsWith(name));
}

export function openBuiltFolder(binaryDir: Bytes, host: Host): BuiltFolder {
  return { host, binaryDir, cache: loadExistingCache(host.files, binaryDir) };
}

/** Empty unless its generator has several. */
export function builtConfigurations({ host, binaryDir, cache }: BuiltFolder): Bytes[] {
  if (!GENERATORS[generatorIn(cache) ?? DEFAULT_GENERATOR].multiConfig) return [];
  return host.files
    .list(binaryDir)
    .flatMap((name) => configurationOfBuildFile(name) ?? [])
    .sort();
}

/** The one that is asked for, or else the default one. Undefined if there is no choice. */
export function chosenConfiguration(folder: BuiltFolder, asked: Bytes | undefined): Bytes | undefined {
  const { host, binaryDir } = folder;
  const known = builtConfigurations(folder);
  if (known.length === 0) return undefined;
  if (asked !== undefined) return requireConfiguration(asked, known, '--config');
  // The project may have set the default without the cache, but build.ninja includes its steps.
  const text = host.files.tryRead(`${binaryDir}/build.ninja`) ?? '';
  const main = ninjaNames(/^(?:subninja .*\/steps|include .*\/impl)-(.+)\.ninja$/m.exec(text)?.[1] ?? '')[0];
  return known.includes(main) ? main : known[0];
}

/** `config` chooses among several configurations. */
export function builtCommands(folder: BuiltFolder, config: Bytes | undefined): BuiltCommand[] {
  const { host, binaryDir, cache } = folder;
  const recorded = cache.get('CMAKE_GENERATOR') ?? '';
  const generator = generatorIn(cache);
  if (!generator)
    throw new UserError(`tsmake cannot read the build files of the generator "${recorded}":\n ${binaryDir}`);
  const path = `${binaryDir}/${GENERATORS[generator].buildFile(chosenConfiguration(folder, config))}`;
  if (!host.files.isFile(path)) throw new UserError(`The folder was not configured to the end, as it lacks:\n ${path}`);
  if (generator !== 'Unix Makefiles') return ninjaCommands(folder, path);
  const text = readSteps(host.files, path) ?? '';
  if (!text.startsWith(HEADING)) return cmakeMakefileCommands(folder);
  if (text.includes(readRecords())) return makefileCommands(folder, text);
  throw new UserError(`Another version of tsmake wrote this Makefile. Run tsmake on its folder first:\n ${path}`);
}
