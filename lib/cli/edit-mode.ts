// tsmake --edit: the cache editor, on a folder that it first configures if the arguments call for that.

import type { Bytes } from '../base/bytes';
import { joinShellWords } from '../base/shell';
import { Editor } from '../cache-editor';
import { Folder } from '../cache-editor/folder';
import { UserError } from '../diagnostics/errors';
import { placeBareFolder } from '../driver/build-folder';
import type { CommandLine } from '../driver/options';
import type { Host } from '../host/host';
import { hasKeyboard, Screen } from '../host/screen';
import { CACHE_FILE } from '../model/cache-file';
import type { Installation } from '../model/project';
import { isSmartTerminal } from './terminal';

/** `line` is what `args` give, with their preset. */
export function runEditMode(
  line: CommandLine,
  args: readonly Bytes[],
  host: Host,
  installation: Installation,
): Promise<number> {
  const { request } = line;
  const isConfigured = (folder: Bytes): boolean => host.files.exists(`${folder}/${CACHE_FILE}`);
  if (line.script) throw new UserError('--edit is for a build folder, and runs no script.');
  if (line.folder) placeBareFolder(request, line.folder, host.files);
  const isNamed = request.binaryDir !== undefined || request.sourceDir !== undefined;
  const nearby = isNamed ? undefined : [host.cwd, `${host.cwd}/build`].find(isConfigured);
  if (!isNamed && !nearby) throw new UserError('--edit needs a build folder: tsmake --edit -B <build>');
  const binaryDir = request.binaryDir ?? nearby ?? host.cwd;
  const folder = new Folder(binaryDir, host, installation);
  if (!hasKeyboard() || !isSmartTerminal('stdout', host)) {
    const path = joinShellWords([folder.shownPath]);
    throw new UserError(
      `The cache editor needs a terminal. Without one, list the settings and change them with\n tsmake -N -LH ${path}\n tsmake -D<name>=<value> ${path}`,
    );
  }

  const onlyNamesFolder =
    args.length <= (args[0] === '-B' ? 2 : 1) && request.sourceDir === undefined && !/^-[^B]/.test(args[0] ?? '');
  if (!isConfigured(binaryDir) || !onlyNamesFolder) folder.run(nearby ? [...args, nearby] : args);
  if (!isConfigured(binaryDir)) return Promise.resolve(1);
  return new Editor(folder, new Screen(!host.env.get('NO_COLOR'))).run().then((left) => {
    if (left.length > 0) folder.print(`Not applied: ${joinShellWords(left)}\n`);
    return Number(folder.hasFailed);
  });
}
