// The list files as the editor has them: open ones by their unsaved text, and the others from the disk.

import { fileURLToPath, pathToFileURL } from 'node:url';
import { type Bytes, fromNative, toNative } from '../base/bytes';
import type { Files } from '../host/files';
import { realLocation } from '../host/guarded-disk';
import { CACHE_FILE } from '../model/cache-file';
import { ListFile } from './text/list-file';

const LIST_FILE_NAME = /^CMakeLists\.txt$|\.cmake$/;
const MOST_FOLDERS = 50_000;

export class Sources {
  /** By URI. */
  readonly open = new Map<string, ListFile>();
  private readonly closed = new Map<string, ListFile>();
  private readonly listings = new Map<Bytes, string[]>();

  constructor(readonly files: Files) {}

  /** Real. A buffer that has no file gets a path at which there is none. */
  pathOf(uri: string): string {
    const isLocal = /^file:(?:\/\/(?:localhost)?)?\/(?!\/)/.test(uri);
    if (!isLocal) return `/dev/null/${encodeURIComponent(uri)}`;
    return toNative(realLocation(this.files, fromNative(fileURLToPath(uri))));
  }

  uriOf(path: string): string {
    return this.openAt(path)?.uri ?? pathToFileURL(path).href;
  }

  openAt(path: string): ListFile | undefined {
    for (const file of this.open.values()) if (file.path === path) return file;
    return undefined;
  }

  /** With `word`, a file that lacks it in any case is not even parsed. */
  get(path: string, word = ''): ListFile | undefined {
    const open = this.openAt(path);
    const bytes =
      open || !this.files.isFile(fromNative(path)) ? undefined : this.files.readIfReadable(fromNative(path));
    const text = open?.text ?? (bytes === undefined ? undefined : toNative(bytes).replace(/^\ufeff/, ''));
    if (text === undefined || (word && !text.toLowerCase().includes(word.toLowerCase()))) return undefined;
    if (open) return open;
    if (this.closed.get(path)?.text !== text) this.closed.set(path, new ListFile(path, this.uriOf(path), text));
    return this.closed.get(path);
  }

  /** Also those that a configuration does not read. Build folders and hidden ones are left out. */
  listFilesUnder(top: Bytes): string[] {
    const known = this.listings.get(top);
    if (known) return known;
    const found: string[] = [];
    const folders = [realLocation(this.files, top)];
    for (const folder of folders) {
      const entries =
        this.files.allows(folder, 'read') && folders.length < MOST_FOLDERS ? this.files.entries(folder) : [];
      if (folder !== folders[0] && entries.some(({ name }) => name === CACHE_FILE)) continue;
      for (const entry of entries) {
        const path = `${folder}/${entry.name}`;
        if (entry.isSymbolicLink() || /^(?:\..*|node_modules|CMakeFiles)$/.test(entry.name)) continue;
        if (entry.isDirectory()) folders.push(path);
        else if (LIST_FILE_NAME.test(entry.name)) found.push(toNative(path));
      }
    }
    this.listings.set(top, found);
    return found;
  }

  /** Call when files may have come or gone. */
  forgetListings(): void {
    this.listings.clear();
  }
}
