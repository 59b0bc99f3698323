// What a staged folder holds, as entries of an archive.

import type { Bytes } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import type { EntryToPack } from '../host/archive/entry';
import { filesDiffer } from '../host/contents';
import { PERMISSION_BITS } from '../host/permissions';
import type { Job } from './job';

/** Sorted, a folder before its content. Each name starts with `prefix`. */
export function entriesOf(job: Job, root: Bytes, prefix: Bytes = ''): EntryToPack[] {
  const { files, fixedTime } = job;
  const entries: EntryToPack[] = [];
  function addContent(folder: Bytes, start: Bytes): void {
    for (const child of files.list(folder)) {
      const source = `${folder}/${child}`;
      const found = files.lstat(source);
      const kind = found?.isDirectory() ? 'directory' : found?.isSymbolicLink() ? 'symlink' : 'file';
      if (!found || (kind === 'file' && !found.isFile()))
        throw new UserError(`Cannot pack "${source}": it is no file, folder or link.`);
      const name = `${start}${child}${kind === 'directory' ? '/' : ''}`;
      entries.push({
        name,
        kind,
        mode: found.mode & PERMISSION_BITS,
        time: fixedTime ?? found.mtimeMs,
        size: kind === 'file' ? found.size : 0,
        target: (kind === 'symlink' && files.readLink(source)) || '',
        source,
      });
      if (kind === 'directory') addContent(source, name);
    }
  }
  addContent(root, prefix);
  return entries;
}

/** The content of several components. They may share a file only if it is the same in all. */
export function mergedEntries(job: Job, roots: readonly Bytes[], prefix: Bytes): EntryToPack[] {
  const byName = new Map<Bytes, EntryToPack>();
  for (const entry of roots.flatMap((root) => entriesOf(job, root, prefix))) {
    const name = entry.name.replace(/\/$/, '');
    const first = byName.get(name);
    if (!first) byName.set(name, entry);
    else if (
      first.kind !== entry.kind ||
      first.target !== entry.target ||
      (entry.kind === 'file' && filesDiffer(job.files, first.source, entry.source))
    ) {
      throw new UserError(
        `Two components of one package install different things as "${name}":\n ${first.source}\n ${entry.source}`,
      );
    }
  }
  return [...byName.values()];
}
