// Works out a run's source folder, build folder and generator, and opens the build folder's cache.

import type { Bytes } from '../base/bytes';
import { basename, dirname } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import type { Files } from '../host/files';
import type { Host } from '../host/host';
import { Cache } from '../model/cache';
import { CACHE_FILE, parseCacheFile } from '../model/cache-file';
import { DEFAULT_GENERATOR, GENERATOR_NAMES, type GeneratorName } from '../model/generators';
import type { Request } from './request';

export function loadCache(files: Files, binaryDir: Bytes): Cache {
  const cache = new Cache();
  const path = `${binaryDir}/${CACHE_FILE}`;
  if (files.exists(path)) parseCacheFile(cache, path, files.read(path));
  return cache;
}

/** The cache of a folder that must have been configured. */
export function loadExistingCache(files: Files, binaryDir: Bytes): Cache {
  if (files.exists(`${binaryDir}/${CACHE_FILE}`)) return loadCache(files, binaryDir);
  throw new UserError(
    `This is not a build folder, as it has no ${CACHE_FILE}:\n ${binaryDir}\nConfigure it first: tsmake -S <source> -B <build>`,
  );
}

/** Settles what a folder without -S or -B is: a build folder if it has a cache, else the source folder. */
export function placeBareFolder(request: Request, given: Bytes, files: Files): void {
  const folder =
    files.isFile(given) && [CACHE_FILE, 'CMakeLists.txt'].includes(basename(given)) ? dirname(given) : given;
  const isBuildFolder = basename(given) !== 'CMakeLists.txt' && files.exists(`${folder}/${CACHE_FILE}`);
  if (request.binaryDir === undefined && (request.sourceDir !== undefined || isBuildFolder)) request.binaryDir = folder;
  else if (request.sourceDir === undefined) request.sourceDir = folder;
}

function isSameFolder(files: Files, a: Bytes, b: Bytes): boolean {
  return a === b || (files.realPath(a) ?? a) === (files.realPath(b) ?? b);
}

export function sourceDirOf(request: Request, binaryDir: Bytes, cache: Cache, { files, cwd }: Host): Bytes {
  const recorded = cache.get('CMAKE_HOME_DIRECTORY');
  const sourceDir = request.sourceDir ?? recorded ?? cwd;
  const listFile = `${sourceDir}/${request.projectFile ?? cache.get('CMAKE_LIST_FILE_NAME') ?? 'CMakeLists.txt'}`;
  if (!files.isFile(listFile) && !files.isFile(`${sourceDir}/CMakeLists.txt`)) {
    const problem = files.isDirectory(sourceDir) ? `has no ${basename(listFile)}` : 'does not exist';
    const advice = sourceDir === recorded ? '\nIf it has moved, configure again with --fresh -S <new folder>.' : '';
    throw new UserError(`The source folder ${problem}:\n ${sourceDir}${advice}`);
  }
  if (request.fresh) return sourceDir;
  if (recorded && !isSameFolder(files, recorded, sourceDir)) {
    throw new UserError(
      `This build folder was made for another source folder:\n ${recorded}\nUse a new build folder, or start this one over with --fresh.`,
    );
  }
  const home = cache.get('CMAKE_CACHEFILE_DIR');
  if (home && !isSameFolder(files, home, binaryDir)) {
    throw new UserError(
      `This build folder has been moved or copied from\n ${home}\nIts cache holds paths from there. Move it back, or start over with --fresh.`,
    );
  }
  return sourceDir;
}

export function generatorOf(request: Request, cache: Cache, host: Host): GeneratorName {
  const recorded = cache.get('CMAKE_GENERATOR');
  const defined = request.edits.findLast((edit) => edit.kind === 'define' && edit.name === 'CMAKE_GENERATOR');
  const name =
    request.generator ||
    (defined?.kind === 'define' && defined.value) ||
    recorded ||
    host.env.get('CMAKE_GENERATOR') ||
    DEFAULT_GENERATOR;
  const known: readonly Bytes[] = GENERATOR_NAMES;
  if (!known.includes(name)) {
    throw new UserError(
      `tsmake has no generator "${name}". It has ${known.map((each) => `"${each}"`).join(', ')}.${didYouMean(name, known)}`,
    );
  }
  if (recorded && recorded !== name) {
    throw new UserError(
      `This build folder was made for "${recorded}", not "${name}". Use a new build folder, or start this one over with --fresh.`,
    );
  }
  return name as GeneratorName;
}
