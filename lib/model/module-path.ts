// Where modules are found.

import type { Bytes } from '../base/bytes';
import { absolute, dirname, isWithin } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { isOff, isOn } from '../language/values/truth';
import type { Context } from './context';
import type { Part } from './project';

const installedModules: Part<{ folder?: Bytes | null }> = () => ({});

/** The Modules folder of the first CMake in PATH. */
function folderInPath(cx: Context): Bytes | undefined {
  const { host, files } = cx;
  const known = cx.project.part(installedModules);
  known.folder ??=
    (host.env.get('PATH') ?? '')
      .split(':')
      .flatMap((folder) => files.realPath(`${folder}/cmake`) ?? [])
      .map((program) => `${dirname(dirname(program))}/share`)
      .flatMap((share) =>
        files.listIfReadable(share).flatMap((name) => (name.startsWith('cmake') ? `${share}/${name}/Modules` : [])),
      )
      .find((folder) => files.exists(`${folder}/CMakeGenericSystem.cmake`)) ?? null;
  return known.folder ?? undefined;
}

export const BORROWING_ADVICE =
  "To borrow an installed CMake's, set TSMAKE_CMAKE_MODULES to its Modules folder, or to on.";

/** A module of an installed CMake, if the user has allowed those in place of the ones that tsmake lacks. */
export function borrowedModule(cx: Context, name: Bytes): Bytes | undefined {
  const setting = cx.host.variable('TSMAKE_CMAKE_MODULES') || 'off';
  if (isOff(setting)) return undefined;
  const folder = isOn(setting) ? folderInPath(cx) : absolute(setting, cx.host.cwd);
  if (!folder || !cx.files.isDirectory(folder)) {
    const fault = folder ? 'is not a folder' : 'finds no CMake in PATH';
    cx.reporter.warnOnce(`TSMAKE_CMAKE_MODULES=${setting} ${fault}.`, cx.backtrace());
  }
  if (!folder || !cx.files.isFile(`${folder}/${name}.cmake`)) return undefined;
  cx.reporter.status(`tsmake has no module ${name}: using the one in ${folder}`);
  return `${folder}/${name}.cmake`;
}

function ownFolder(cx: Context): Bytes {
  return `${cx.project.installation.root}/Modules`;
}

export function standardModule(cx: Context, name: Bytes): Bytes {
  return `${ownFolder(cx)}/${name}.cmake`;
}

/** The file of a module: the project's own, else tsmake's, else a borrowed one. */
export function findModule(cx: Context, name: Bytes): Bytes | undefined {
  const own = ownFolder(cx);
  const projects = cx.list('CMAKE_MODULE_PATH').map((folder) => cx.sourcePath(folder));
  // A standard module gets the standard modules that it was written against.
  const folders = isWithin(cx.site?.source.path ?? '', own) ? [own, ...projects] : [...projects, own];
  const found = folders.find((folder) => cx.host.known.isFile(`${folder}/${name}.cmake`));
  return found ? cx.sourcePath(`${found}/${name}.cmake`) : borrowedModule(cx, name);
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
  return new UserError(
    `There is no module ${name} in CMAKE_MODULE_PATH or among tsmake's standard modules.${hint}\n${BORROWING_ADVICE}`,
  );
}

export function includeModule(cx: Context, name: Bytes): void {
  const path = findModule(cx, name);
  if (!path) throw notFound(cx, name);
  cx.include(path);
}
