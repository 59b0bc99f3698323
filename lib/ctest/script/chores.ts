// The commands of a dashboard script that need no dashboard.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { sleep } from '../../host/output';
import { CACHE_FILE } from '../../model/cache-file';
import type { Context } from '../../model/context';
import { findCustomFile } from '../configuration';

export function readCustomFiles(folders: readonly Bytes[], cx: Context): void {
  for (const folder of folders) {
    const path = findCustomFile(cx.host, cx.binaryPath(folder));
    if (path) cx.include(path);
  }
}

export function removeBuildFolder([name]: readonly Bytes[], cx: Context): void {
  const { files } = cx;
  const folder = cx.binaryPath(name);
  if (files.list(folder).length === 0) return;
  if (!name || !files.isFile(`${folder}/${CACHE_FILE}`))
    throw new UserError(`"${name}" is not removed, as it has no ${CACHE_FILE}.`);
  if (files.isFile(`${folder}/CMakeLists.txt`) && !cx.get('CTEST_CHECKOUT_COMMAND'))
    throw new UserError(`"${name}" is not removed, as it holds sources too.`);
  // The cache goes last, so that a removal that is interrupted can be repeated.
  for (const entry of files.list(folder)) if (entry !== CACHE_FILE) files.remove(`${folder}/${entry}`);
  files.remove(files.isSymlink(folder) ? `${folder}/${CACHE_FILE}` : folder);
}

export function wait(args: readonly Bytes[]): void {
  const [start, duration = 0, now = 0] = args.map(Number);
  if (args.length === 2 || Number.isNaN(start + duration + now)) throw new UserError('One number or three are needed.');
  sleep(Math.max(start + duration - now, 0) * 1000);
}
