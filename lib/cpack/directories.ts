// Stages CPACK_INSTALLED_DIRECTORIES, which is how a source package gets its files.

import type { Bytes } from '../base/bytes';
import { absolute } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { copyFile, createSymlink, isSameFile, setMode, setTime } from '../host/file-changes';
import { compileRegex } from '../language/regex';
import type { Job } from './job';

export function stageDirectories(job: Job, root: Bytes, workFolder: Bytes): void {
  const { files } = job;
  const items = job.list('INSTALLED_DIRECTORIES');
  if (items.length % 2 !== 0)
    throw new UserError('CPACK_INSTALLED_DIRECTORIES takes pairs: a folder, and its place in the package.');
  const patterns = job
    .list('IGNORE_FILES')
    .map((text) => ({ regex: compileRegex(text), isAnchored: text.includes('$') }));

  function copyContent(from: Bytes, to: Bytes): void {
    for (const name of files.list(from)) {
      const [source, copy] = [`${from}/${name}`, `${to}/${name}`];
      const status = files.lstat(source);
      if (!status) throw new UserError(`Cannot read "${source}".`);
      // A link to a folder is matched as a folder is.
      const subject = files.isDirectory(source) ? `${source}/` : source;
      const matches = patterns.filter(({ regex }) => regex.test(subject));
      if (status.isDirectory()) {
        // Only a pattern that looks at the end of a path can match a folder and not all that is in it.
        if (matches.some(({ isAnchored }) => !isAnchored) || isSameFile(files, source, workFolder)) continue;
        if (matches.length === 0) files.makeDirectory(copy);
        copyContent(source, copy);
        if (matches.length === 0) setMode(files, copy, status.mode);
      } else if (matches.length === 0) {
        files.makeDirectory(to);
        if (status.isSymbolicLink()) createSymlink(files, files.readLink(source) ?? '', copy);
        else if (status.isFile()) {
          copyFile(files, source, copy);
          setTime(files, copy, status.mtimeMs);
        } else job.warn(`"${source}" is left out of the package: it is no file, folder or link.`);
      }
    }
  }

  for (let index = 0; index < items.length; index += 2) {
    const folder = absolute(items[index], job.host.cwd);
    if (!files.isDirectory(folder))
      throw new UserError(`CPACK_INSTALLED_DIRECTORIES names "${folder}", which is not a folder.`);
    job.say(`- Install directory: ${folder}`);
    copyContent(folder, job.inside(root, items[index + 1]));
  }
}
