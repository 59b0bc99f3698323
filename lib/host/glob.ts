import type { Bytes } from '../base/bytes';
import type { FolderEntry } from './disk';
import type { KnownPaths } from './known-paths';

const TOKEN = /\[[!^]?\]?[^\]]*\]|[^A-Za-z0-9]/g;

function translateToken(token: string): string {
  if (token === '*') return '[^/]*';
  if (token === '?') return '[^/]';
  if (token.length === 1) return `\\${token}`;
  const negated = token[1] === '!' || token[1] === '^';
  return `[${negated ? '^' : ''}${token.slice(negated ? 2 : 1, -1).replace(/[\\\]]/g, '\\$&')}]`;
}

/** `before` and `after` are regular expression source. A pattern with a backward range matches nothing. */
export function globToRegex(pattern: Bytes, before = '^', after = '$'): RegExp {
  try {
    return new RegExp(before + pattern.replace(TOKEN, translateToken) + after);
  } catch {
    return /(?!)/;
  }
}

export interface GlobOptions {
  readonly recurse: boolean;
  readonly listDirectories: boolean;
  readonly followSymlinks: boolean;
  /** Hears of a linked folder that is left out because it contains itself. */
  readonly onCycle: (path: Bytes) => void;
  /** Hears of each folder that is looked into, whether or not it exists. */
  readonly onFolder?: (folder: Bytes) => void;
}

/** The matches of an absolute pattern, in no order. What precedes the first wildcard's folder is kept as written. */
export function glob(
  files: Pick<KnownPaths, 'entries' | 'isDirectory' | 'realPath'>,
  pattern: Bytes,
  options: GlobOptions,
): Bytes[] {
  const wildcard = pattern.search(/(?<!\\)[*?[]/);
  const start = pattern.lastIndexOf('/', wildcard < 0 ? pattern.length : wildcard) + 1;
  const parts = pattern.slice(start).split('/').filter(Boolean);
  const matchers = parts.map((part) => globToRegex(part));
  const found: Bytes[] = [];

  /** `folder` ends with a slash. */
  function entriesOf(folder: Bytes): readonly FolderEntry[] {
    options.onFolder?.(folder);
    return files.entries(folder);
  }

  const leadsToFolder = (folder: Bytes, entry: FolderEntry): boolean =>
    entry.isSymbolicLink() ? files.isDirectory(folder + entry.name) : entry.isDirectory();

  function descend(folder: Bytes, matcher: RegExp, followed: readonly Bytes[]): void {
    for (const entry of entriesOf(folder)) {
      const { name } = entry;
      const path = folder + name;
      const isLink = entry.isSymbolicLink();
      if ((isLink && !options.followSymlinks) || !leadsToFolder(folder, entry)) {
        if (matcher.test(name)) found.push(path);
        continue;
      }
      const holder = isLink ? (files.realPath(folder) ?? folder) : undefined;
      if (holder !== undefined && followed.includes(holder)) {
        options.onCycle(path);
        continue;
      }
      if (options.listDirectories) found.push(path);
      descend(`${path}/`, matcher, holder === undefined ? followed : [...followed, holder]);
    }
  }

  function match(folder: Bytes, depth: number): void {
    const isLast = depth === matchers.length - 1;
    if (isLast && options.recurse) {
      descend(folder, matchers[depth], []);
      return;
    }
    for (const entry of entriesOf(folder)) {
      const { name } = entry;
      if (!matchers[depth].test(name)) continue;
      const isDirectory = leadsToFolder(folder, entry);
      if (!isLast && isDirectory) match(`${folder}${name}/`, depth + 1);
      else if (isLast && (options.listDirectories || !isDirectory)) found.push(folder + name);
    }
  }

  if (matchers.length > 0) match(pattern.slice(0, start), 0);
  return found;
}
