// Checks the CONFIGURE_DEPENDS globs during a build. It runs only when one of the folders that they read has changed.

import type { Regeneration } from '../../generators/common/back-end';
import type { Bytes } from '../base/bytes';
import { dirname, normalize } from '../base/paths';
import { joinShellWords } from '../base/shell';
import type { Files } from '../host/files';
import type { Host } from '../host/host';
import { unique } from '../language/values/lists';
import { type WatchedGlob, watchedGlobs } from '../model/globs';
import type { Installation, Project } from '../model/project';
import { createScriptContext } from './context';

const RECORD = 'CMakeFiles/globs.json';
const STAMP = 'CMakeFiles/globs.changed';

interface GlobRecord {
  readonly globs: readonly WatchedGlob[];
  readonly folders: readonly Bytes[];
}

/** The folders in which a new or lost entry could change a glob's result. Build products do not count. */
function foldersOf(globs: readonly WatchedGlob[], files: Files, binaryDir: Bytes): Bytes[] {
  const folders = new Set<Bytes>();
  const visited = new Set<Bytes>();
  const descend = (folder: Bytes): void => {
    const real = files.realPath(folder) ?? folder;
    if (visited.has(real)) return;
    visited.add(real);
    folders.add(folder);
    for (const name of files.list(folder)) {
      const path = `${folder}/${name}`;
      if (path !== binaryDir && name !== 'CMakeFiles' && name !== '.git' && files.isDirectory(path)) descend(path);
    }
  };
  for (const { args } of globs) {
    const wanted = dirname(normalize(args[args.length - 1]));
    let folder = wanted;
    while (/[*?[]/.test(folder) || (folder !== '' && !files.isDirectory(folder))) folder = dirname(folder);
    const exists = files.isDirectory(wanted.replace(/\/[^/]*[*?[].*/, ''));
    if (exists && (args[0] === 'GLOB_RECURSE' || folder !== wanted)) descend(folder);
    else if (folder !== '') folders.add(folder);
  }
  return [...folders];
}

export function recordGlobs(project: Project, files: Files): Regeneration['globs'] {
  const { binaryDir, installation } = project;
  const globs = project.part(watchedGlobs);
  if (globs.length === 0) return undefined;
  const record: GlobRecord = { globs, folders: foldersOf(globs, files, binaryDir) };
  files.replaceIfDifferent(`${binaryDir}/${RECORD}`, JSON.stringify(record));
  files.write(`${binaryDir}/${STAMP}`, '');
  const command = joinShellWords([installation.cmakeCommand, '--verify-globs', binaryDir]);
  return { command, folders: record.folders, stamp: `${binaryDir}/${STAMP}` };
}

function isCurrent(binaryDir: Bytes, host: Host, installation: Installation): boolean {
  const text = host.files.tryRead(`${binaryDir}/${RECORD}`);
  if (text === undefined) return false;
  const { globs, folders } = JSON.parse(text) as GlobRecord;
  const cx = createScriptContext(host, installation);
  const isUnchanged = ({ args: [subcommand, ...rest], result }: WatchedGlob): boolean => {
    cx.invoke('file', subcommand, 'found', ...rest);
    return unique(cx.list('found')).sort().join(';') === result.join(';');
  };
  return globs.every(isUnchanged) && foldersOf(globs, host.files, binaryDir).join('\0') === folders.join('\0');
}

export function verifyGlobs([binaryDir]: readonly Bytes[], host: Host, installation: Installation): number {
  if (!isCurrent(binaryDir, host, installation)) host.files.write(`${binaryDir}/${STAMP}`, '');
  return 0;
}
