// Makes a refresh all or nothing. The cache on disk is left alone until the project has been read. What was detected of
// the compilers must make way before that, so a file keeps it for the next run, should this one be killed.

import type { Bytes } from '../base/bytes';
import { factsFolders } from '../enable/compiler-changed';
import { touch } from '../host/file-changes';
import type { Files } from '../host/files';
import { CACHE_FILE } from '../model/cache-file';
import type { Project } from '../model/project';
import { ORIGINS_FILE } from '../record/origins';
import { GIVERS_FILE } from './givers';

const KEPT_FACTS_FILE = 'CMakeFiles/tsmake-before-refresh';

/** Paths start at the build folder. */
type Texts = [name: Bytes, text: Bytes][];

function restore(project: Project, files: Files, texts: Texts): void {
  for (const folder of factsFolders(project)) files.remove(folder);
  for (const [name, text] of texts) files.replace(`${project.binaryDir}/${name}`, text);
  files.remove(`${project.binaryDir}/${KEPT_FACTS_FILE}`);
}

export function undoInterruptedRefresh(project: Project, files: Files): void {
  const kept = files.tryRead(`${project.binaryDir}/${KEPT_FACTS_FILE}`);
  if (kept === undefined) return;
  let texts: Texts = [];
  try {
    texts = (JSON.parse(kept) as Texts).filter(([name]) => /^CMakeFiles\/[\d.]{5,}\/[^/]+$/.test(name));
  } catch {
    // The compilers that the cache names are then detected again.
  }
  restore(project, files, texts);
}

export class RefreshUndo {
  private readonly texts: Texts;

  /** Call before anything is dropped. */
  constructor(
    private readonly project: Project,
    private readonly files: Files,
  ) {
    const { binaryDir } = project;
    const read = (names: readonly Bytes[]): Texts =>
      names.flatMap((name) =>
        files.isFile(`${binaryDir}/${name}`) ? [[name, files.read(`${binaryDir}/${name}`)]] : [],
      );
    const facts = factsFolders(project).flatMap((folder) =>
      read(
        files
          .list(folder)
          .flatMap((name) => (name.endsWith('.cmake') ? `${folder.slice(binaryDir.length + 1)}/${name}` : [])),
      ),
    );
    const settings = read([CACHE_FILE, ORIGINS_FILE, GIVERS_FILE]);
    this.texts = [...facts, ...settings];
    files.replace(`${binaryDir}/${KEPT_FACTS_FILE}`, JSON.stringify(facts));
    // The next build then configures first, and so mends what an unfinished refresh has generated.
    touch(files, `${binaryDir}/${CACHE_FILE}`, false);
  }

  /** Call once the new cache is saved. Only `undo` goes back from there. */
  commit(): void {
    this.files.remove(`${this.project.binaryDir}/${KEPT_FACTS_FILE}`);
  }

  undo(): void {
    restore(this.project, this.files, this.texts);
  }
}
