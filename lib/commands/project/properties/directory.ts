// Reading and changing the properties of directories and of their tests.

import type { Bytes } from '../../../base/bytes';
import { sitesOf } from '../../../diagnostics/backtrace';
import { UserError } from '../../../diagnostics/errors';
import { didYouMean } from '../../../diagnostics/suggest';
import { unique } from '../../../language/values/lists';
import type { Context } from '../../../model/context';
import type { Directory } from '../../../model/directory';
import {
  BUILD_SETTINGS,
  directoryProperty,
  inheritedProperty,
  variableNames,
} from '../../../model/directory-properties';
import { applyChange, type Holder, plainHolder } from './holder';

/** By its source or its build folder; the current one if there is no name. */
export function requireDirectory(name: Bytes | undefined, cx: Context): Directory {
  if (!name) return cx.directory;
  const path = cx.sourcePath(name);
  const { directories } = cx.project;
  const found =
    directories.find((each) => each.sourceDir === path) ?? directories.find((each) => each.binaryDir === path);
  if (!found)
    throw new UserError(`"${path}" is not a directory of the project, or add_subdirectory() has not reached it yet.`);
  return found;
}

function listFileStack(directory: Directory, cx: Context): Bytes[] {
  const own = `${directory.sourceDir}/CMakeLists.txt`;
  if (directory !== cx.directory) return [own];
  const files = sitesOf(cx.backtrace()).map((site) => site.source.path);
  return unique(files.slice(0, files.lastIndexOf(own) + 1 || undefined).reverse());
}

function macroNames({ runtime }: Context): Bytes[] {
  return runtime.commandNames().filter((name) => runtime.slot(name).kind === 'macro');
}

export function directoryHolder(directory: Directory, cx: Context): Holder {
  return {
    get(name) {
      if (name === 'VARIABLES' && directory === cx.directory)
        return variableNames(directory, cx.scope.names()).join(';');
      if (name === 'LISTFILE_STACK') return listFileStack(directory, cx).join(';');
      if (name === 'MACROS' && !cx.policy('CMP0217')) return macroNames(cx).join(';');
      return directoryProperty(directory, name);
    },
    change: (change) => applyChange(directory.properties, change, cx, BUILD_SETTINGS.includes(change.name)),
  };
}

export function testHolder(name: Bytes, directory: Directory, cx: Context): Holder {
  const test = directory.tests.get(name);
  if (!test)
    throw new UserError(`The directory has no test named "${name}".${didYouMean(name, directory.tests.keys())}`);
  return plainHolder(test.properties, cx, (property) => inheritedProperty(directory, 'TEST', property));
}
