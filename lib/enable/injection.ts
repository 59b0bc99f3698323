// Files that a user or a toolchain asks project() to read.

import type { Bytes } from '../base/bytes';
import { isAbsolute } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import type { Context } from '../model/context';
import { findModule } from '../model/module-path';

/** Reads each file or module that the variable lists. */
export function includeEach(cx: Context, variable: Bytes): void {
  for (const item of cx.list(variable)) {
    const module = isAbsolute(item) || item.endsWith('.cmake') ? undefined : findModule(cx, item);
    const path = module ?? cx.sourcePath(item);
    if (!cx.files.isFile(path)) throw new UserError(`${variable} names "${item}", which is not a file or a module.`);
    cx.include(path);
  }
}

/** The project's own file for a module. */
export function projectModule(cx: Context, module: Bytes): Bytes | undefined {
  return cx
    .list('CMAKE_MODULE_PATH')
    .map((folder) => cx.sourcePath(`${folder}/${module}.cmake`))
    .find((each) => cx.files.isFile(each));
}

/** Reads a module such as Platform/<system> if the project has one, and says whether it has. */
export function includeIfPresent(cx: Context, module: Bytes): boolean {
  const path = projectModule(cx, module);
  if (path !== undefined) cx.include(path);
  return path !== undefined;
}
