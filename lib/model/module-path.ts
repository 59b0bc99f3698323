// Where modules are found.

import type { Bytes } from '../base/bytes';
import { dirname, isWithin } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import type { Context } from './context';
import type { Part } from './project';

const installedModules: Part<{ folder?: Bytes | null }> = () => ({});

/** The Modules folder of an installed CMake, which serves the modules that tsmake lacks. */
function fallbackFolder(cx: Context): Bytes | undefined {
  const { host, files } = cx;
  const setting = host.env.get('TSMAKE_CMAKE_MODULES');
  if (setting) return setting === 'off' ? undefined : setting;
  const known = cx.project.part(installedModules);
  known.folder ??=
    (host.env.get('PATH') ?? '')
      .split(':')
      .flatMap((folder) => files.realPath(`${folder}/cmake`) ?? [])
      .map((program) => `${dirname(dirname(program))}/share`)
      .flatMap((share) =>
        files.listIfReadable(share).flatMap((name) => (name.startsWith('cmake') ? `${share}/${name}/Modules` : [])),
      )
      .findLast((folder) => files.exists(`${folder}/CMakeGenericSystem.cmake`)) ?? null;
  return known.folder ?? undefined;
}

function ownFolder(cx: Context): Bytes {
  return `${cx.project.installation.root}/Modules`;
}

/** The file of a module: the project's own, else tsmake's, else an installed CMake's. */
export function findModule(cx: Context, name: Bytes): Bytes | undefined {
  const own = ownFolder(cx);
  const projects = cx.list('CMAKE_MODULE_PATH').map((folder) => cx.sourcePath(folder));
  // A standard module gets the standard modules that it was written against.
  const folders = isWithin(cx.site?.source.path ?? '', own) ? [own, ...projects] : [...projects, own];
  const found = folders.find((folder) => cx.files.isFile(`${folder}/${name}.cmake`));
  if (found) return cx.sourcePath(`${found}/${name}.cmake`);

  const fallback = fallbackFolder(cx);
  if (!fallback || !cx.files.isFile(`${fallback}/${name}.cmake`)) return undefined;
  cx.reporter.status(`tsmake has no module ${name}: using the one in ${fallback}`);
  return `${fallback}/${name}.cmake`;
}

export function standardModuleNames(cx: Context): Bytes[] {
  return cx.files
    .list(ownFolder(cx))
    .flatMap((file) => (file.endsWith('.cmake') ? file.slice(0, -'.cmake'.length) : []));
}

export function notFound(cx: Context, name: Bytes): UserError {
  if (/\/|\.(?:cmake|txt)$/.test(name))
    return new UserError(`The file to include is not there:\n ${cx.sourcePath(name)}`);
  const hint = didYouMean(name, standardModuleNames(cx));
  return new UserError(`There is no module ${name} in CMAKE_MODULE_PATH or among tsmake's standard modules.${hint}`);
}

export function includeModule(cx: Context, name: Bytes): void {
  const path = findModule(cx, name);
  if (!path) throw notFound(cx, name);
  cx.include(path);
}
