// The commands that look for files and packages.

import type { Bytes } from '../../base/bytes';
import type { Commands, Context } from '../../model/context';
import { findItem } from './find-item';
import { ITEM_KINDS } from './item-kinds';
import { findPackage } from './package/find-package';
import { pkgConfigCommand } from './pkg-config/command';

export const findCommands: Commands = {
  ...Object.fromEntries(
    ITEM_KINDS.map((kind) => [kind.command, (args: readonly Bytes[], cx: Context) => findItem(kind, args, cx)]),
  ),
  find_package: findPackage,
  cmake_pkg_config: pkgConfigCommand,
};
