// Checks the CONFIGURE_DEPENDS globs during a build. The shell lists the folders that they read, since a folder's time
// proves nothing, and starts tsmake only if the listing has changed since the globs were last found current.

import type { Regeneration } from '../../generators/common/back-end';
import type { Bytes } from '../base/bytes';
import { joinShellWords, quoteForShell } from '../base/shell';
import type { Files } from '../host/files';
import { glob } from '../host/glob';
import type { Host } from '../host/host';
import { unique } from '../language/values/lists';
import { type WatchedGlob, watchedGlobs } from '../model/globs';
import type { Installation, Project } from '../model/project';
import { createScriptContext } from './context';

const RECORD = 'CMakeFiles/globs.results';
const LISTER = 'CMakeFiles/globs.sh';
const LISTING = 'CMakeFiles/globs.listing';
const STAMP = 'CMakeFiles/globs.changed';

const FOLDERS_A_LINE = 200;

function writeLister(globs: readonly WatchedGlob[], files: Files, binaryDir: Bytes): void {
  const read = new Set<Bytes>();
  for (const { args } of globs) {
    glob(files, args[args.length - 1], {
      recurse: args[0] === 'GLOB_RECURSE',
      followSymlinks: args.includes('FOLLOW_SYMLINKS'),
      listDirectories: false,
      onCycle: () => {},
      onFolder: (folder) => read.add(folder),
    });
  }
  const folders = [...read].sort();
  let script = 'export LC_ALL=C\n';
  for (let at = 0; at < folders.length; at += FOLDERS_A_LINE)
    script += `ls -1ALp ${joinShellWords(folders.slice(at, at + FOLDERS_A_LINE))}\n`;
  files.replaceIfDifferent(`${binaryDir}/${LISTER}`, script);
}

export function recordGlobs(project: Project, files: Files): Regeneration['globs'] {
  const { binaryDir, installation } = project;
  const globs = project.part(watchedGlobs);
  if (globs.length === 0) return undefined;
  // A file may have arrived since its glob ran, so the next build repeats the globs.
  files.write(`${binaryDir}/${LISTING}`, 'none');
  files.replaceIfDifferent(`${binaryDir}/${RECORD}`, JSON.stringify(globs));
  files.write(`${binaryDir}/${STAMP}`, '');
  writeLister(globs, files, binaryDir);
  const [lister, listing] = [LISTER, LISTING].map((name) => quoteForShell(`${binaryDir}/${name}`));
  const verify = joinShellWords([installation.cmakeCommand, '--verify-globs', binaryDir]);
  // The listing that is kept was taken before the globs ran, so it hides nothing that arrives meanwhile.
  const command = `now=$(/bin/sh ${lister} 2>&1); [ "$now" = "$(cat ${listing} 2>&1)" ] || { ${verify} && printf %s "$now" > ${listing}; }`;
  return { command, stamp: `${binaryDir}/${STAMP}` };
}

function isCurrent(globs: readonly WatchedGlob[], host: Host, installation: Installation): boolean {
  const cx = createScriptContext(host, installation);
  return globs.every(({ args: [subcommand, ...rest], result }) => {
    cx.invoke('file', subcommand, 'found', ...rest);
    return unique(cx.list('found')).sort().join(';') === result.join(';');
  });
}

export function verifyGlobs([binaryDir]: readonly Bytes[], host: Host, installation: Installation): number {
  const text = host.files.tryRead(`${binaryDir}/${RECORD}`);
  const globs: readonly WatchedGlob[] = JSON.parse(text ?? '[]');
  if (globs.length === 0 || !isCurrent(globs, host, installation)) host.files.write(`${binaryDir}/${STAMP}`, '');
  writeLister(globs, host.files, binaryDir);
  return 0;
}
