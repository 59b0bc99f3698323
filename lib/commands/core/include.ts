// include(), include_guard(), and where modules are found.

import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import type { Bytes } from '../../host/bytes';
import { dirname, isAbsolute, isWithin } from '../../host/paths';
import { Flow } from '../../language/interpreter';
import { expectArguments, parseKeywords, unknownArgument } from '../../language/keywords';
import type { Directory } from '../../model/directory';
import type { Part } from '../../model/project';
import type { Commands, Context } from '../context';
import { declareUnwritten } from './unwritten-modules';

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
        files.list(share).flatMap((name) => (name.startsWith('cmake') ? `${share}/${name}/Modules` : [])),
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

function notFound(cx: Context, name: Bytes): UserError {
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

const INCLUDE = {
  OPTIONAL: 'flag',
  RESULT_VARIABLE: 'value',
  NO_POLICY_SCOPE: 'flag',
  NO_DIAGNOSTIC_SCOPE: 'flag',
} as const;

function include(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, 6, 'include(<file or module> [OPTIONAL] [RESULT_VARIABLE <name>] [NO_POLICY_SCOPE])');
  const [name] = args;
  const options = parseKeywords(INCLUDE, args, 1);
  // One stray argument after the name has always been let through.
  const stray = options.rest[options.rest[0] === args[1] ? 1 : 0];
  if (stray !== undefined) throw unknownArgument(stray, Object.keys(INCLUDE));
  if (options.missing.length > 0) throw new UserError('RESULT_VARIABLE needs a value.');
  if (new Set(options.seen).size < options.seen.length) throw new UserError('A keyword is given twice.');
  if (name === '') {
    cx.advise('author', 'include() got an empty name, and does nothing.');
    return;
  }

  const path = (!isAbsolute(name) && findModule(cx, name)) || cx.sourcePath(name);
  const exists = cx.files.isFile(path);
  if (exists)
    cx.include(path, { noPolicyScope: options.NO_POLICY_SCOPE, noDiagnosticScope: options.NO_DIAGNOSTIC_SCOPE });
  if (options.RESULT_VARIABLE) cx.set(options.RESULT_VARIABLE, exists ? path : 'NOTFOUND');
  if (exists || options.OPTIONAL || declareUnwritten(cx, name)) return;
  throw cx.files.isDirectory(path) ? new UserError(`A folder cannot be included:\n ${path}`) : notFound(cx, name);
}

/** For each guarded file, the directories that have included it. The top one stands for GLOBAL. */
const guardedFiles: Part<Map<Bytes, Set<Directory>>> = () => new Map();

function isGuarded(cx: Context, file: Bytes, extent: Bytes | undefined): boolean {
  if (extent === undefined) {
    const variable = `__tsmake_guard_${file}`;
    const seen = cx.scope.get(variable) !== undefined;
    cx.scope.set(variable, '1');
    return seen;
  }
  const guards = cx.project.part(guardedFiles);
  const directories = guards.get(`${extent} ${file}`) ?? new Set();
  guards.set(`${extent} ${file}`, directories);
  for (let each: Directory | undefined = cx.directory; each; each = each.parent) if (directories.has(each)) return true;
  directories.add(extent === 'GLOBAL' ? cx.project.root : cx.directory);
  return false;
}

function includeGuard(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 0, 1, 'include_guard([DIRECTORY | GLOBAL])');
  const extents = ['DIRECTORY', 'GLOBAL'];
  if (args.length > 0 && !extents.includes(args[0])) throw unknownArgument(args[0], extents);
  if (!isGuarded(cx, cx.text('CMAKE_CURRENT_LIST_FILE'), args[0])) return;
  cx.propagated = [];
  cx.flow = Flow.Return;
}

export const includeCommands: Commands = {
  include,
  include_guard: includeGuard,
  // What the file of a module that is written in TypeScript holds.
  __tsmake_module: ([name], cx) => cx.session.runNativeModule(name, cx),
};
