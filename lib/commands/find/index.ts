// The commands that look for files and packages.

import { command } from '../../language/declarations';
import type { Commands, Context } from '../../model/context';
import { findItem } from './find-item';
import { ITEM_KINDS } from './item-kinds';
import { ITEM_KEYWORDS } from './item-request';
import { findPackage } from './package/find-package';
import { PACKAGE_KEYWORDS } from './package/request';
import { pkgConfigCommand } from './pkg-config/command';

export const findCommands: Commands = {
  ...Object.fromEntries(
    ITEM_KINDS.map((kind) => [
      kind.command,
      command<Context>('<new entry> <name> [<folder>...]', kind.purpose, ITEM_KEYWORDS, (args, cx) =>
        findItem(kind, args, cx),
      ),
    ]),
  ),
  find_package: command(
    '<package> [<version>]',
    'Finds a package, through a Find module or its own files.',
    PACKAGE_KEYWORDS,
    findPackage,
  ),
  cmake_pkg_config: pkgConfigCommand,
};
