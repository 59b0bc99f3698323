// include() and include_guard().

import type { Bytes } from '../../base/bytes';
import { isAbsolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { command } from '../../language/declarations';
import { Flow } from '../../language/eval/interpreter';
import { parseKeywords, parseWithoutStrays, unknownArgument } from '../../language/keywords';
import type { Commands, Context } from '../../model/context';
import type { Directory } from '../../model/directory';
import { findModule, notFound } from '../../model/module-path';
import type { Part } from '../../model/project';
import { currentPackage } from '../find/loading';
import { removingPolicy } from '../find/package/module-choice';
import { declareUnwritten } from './unwritten-modules';

const INCLUDE = {
  OPTIONAL: 'flag: Goes on if there is no such file.',
  RESULT_VARIABLE: 'value <out>: Gets the path of the file, or NOTFOUND.',
  NO_POLICY_SCOPE: 'flag: Lets the policies that it sets reach the caller.',
  NO_DIAGNOSTIC_SCOPE: 'flag: Lets the diagnostics that it sets reach the caller.',
} as const;

function include(args: readonly Bytes[], cx: Context): void {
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

  if (currentPackage(cx)?.unwound)
    throw new UserError('No file may be included after a package has failed under UNWIND_INCLUDE.');
  const path = (!isAbsolute(name) && findModule(cx, name)) || cx.sourcePath(name);
  const policy = removingPolicy(cx, path);
  if (policy && (isAbsolute(name) || !options.OPTIONAL))
    throw new UserError(`Under policy ${policy} there is no module ${name}.`);
  const exists = !policy && cx.files.isFile(path);
  if (exists)
    cx.include(path, { noPolicyScope: options.NO_POLICY_SCOPE, noDiagnosticScope: options.NO_DIAGNOSTIC_SCOPE });
  if (currentPackage(cx)?.unwound) cx.flow = Flow.Return;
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

const GUARD = {
  DIRECTORY: 'flag: Once in this directory and those below it.',
  GLOBAL: 'flag: Once in the whole run.',
} as const;

function includeGuard(args: readonly Bytes[], cx: Context): void {
  parseWithoutStrays(GUARD, args);
  if (!isGuarded(cx, cx.text('CMAKE_CURRENT_LIST_FILE'), args[0])) return;
  cx.propagated = [];
  cx.flow = Flow.Return;
}

export const includeCommands: Commands = {
  include: command('<module or file>', 'Runs a list file in the current scope.', INCLUDE, include),
  include_guard: command('[DIRECTORY|GLOBAL]', 'Leaves a file that has been included before.', GUARD, includeGuard),
  // What the file of a module that is written in TypeScript holds.
  __tsmake_module: ([name], cx) => cx.session.runNativeModule(name, cx),
};
