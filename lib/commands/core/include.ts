// include() and include_guard().

import type { Bytes } from '../../base/bytes';
import { isAbsolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { Flow } from '../../language/eval/interpreter';
import { expectArguments, parseKeywords, unknownArgument } from '../../language/keywords';
import type { Commands, Context } from '../../model/context';
import type { Directory } from '../../model/directory';
import { findModule, notFound } from '../../model/module-path';
import type { Part } from '../../model/project';
import { declareUnwritten } from './unwritten-modules';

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
