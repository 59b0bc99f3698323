// What folders hold, as entries of an archive. They come one by one, so that memory does not grow with their number.

import type { Bytes } from '../../base/bytes';
import { addTo, byKey } from '../../base/collections';
import { UserError } from '../../diagnostics/errors';
import { filesDiffer } from '../contents';
import type { Files } from '../files';
import { PERMISSION_BITS } from '../permissions';
import type { EntryToPack } from './entry';

export interface Tree {
  /** Several are merged. They may share a file only if it is the same in all. */
  readonly roots: readonly Bytes[];
  /** Starts each name. */
  readonly prefix: Bytes;
  /** Stands for the time of every entry. */
  readonly time?: number;
  /** A folder such as `opt/app/`. Neither it nor those above it get an entry. */
  readonly implied?: Bytes;
}

function entryAt(files: Files, source: Bytes, name: Bytes, time: number | undefined): EntryToPack {
  const found = files.lstat(source);
  const kind = found?.isDirectory() ? 'directory' : found?.isSymbolicLink() ? 'symlink' : 'file';
  if (!found || (kind === 'file' && !found.isFile()))
    throw new UserError(`Cannot pack "${source}": it is no file, folder or link.`);
  return {
    name: kind === 'directory' ? `${name}/` : name,
    kind,
    mode: found.mode & PERMISSION_BITS,
    time: time ?? found.mtimeMs,
    size: kind === 'file' ? found.size : 0,
    target: (kind === 'symlink' && files.readLink(source)) || '',
    source,
  };
}

function differ(files: Files, left: EntryToPack, right: EntryToPack): boolean {
  if (left.kind !== right.kind || left.target !== right.target) return true;
  return left.kind === 'file' && filesDiffer(files, left.source, right.source);
}

/** Sorted, a folder before its content. */
export function* walkTree(files: Files, tree: Tree): Generator<EntryToPack> {
  const holders = new Map<Bytes, Bytes[]>();
  for (const root of tree.roots) for (const child of files.list(root)) addTo(holders, child, `${root}/${child}`);
  for (const [child, paths] of [...holders].sort(byKey)) {
    const [entry, ...others] = paths.map((path) => entryAt(files, path, tree.prefix + child, tree.time));
    const rival = others.find((other) => differ(files, entry, other));
    if (rival)
      throw new UserError(
        `One package cannot hold different things as "${entry.name}":\n ${entry.source}\n ${rival.source}`,
      );
    const isFolder = entry.kind === 'directory';
    if (!(isFolder && tree.implied?.startsWith(entry.name))) yield entry;
    if (isFolder) yield* walkTree(files, { ...tree, roots: paths, prefix: entry.name });
  }
}
