// The files in which a build folder says where its targets' objects are, and which labels their sources have.

import type { Bytes } from '../base/bytes';
import { addTo } from '../base/collections';
import type { Files } from '../host/files';

export const TARGET_FOLDERS_FILE = 'CMakeFiles/TargetDirectories.txt';

/** The targets' own folders. Without the list, as in a folder that another tool built, the whole build folder. */
export function targetFolders(files: Files, binaryDir: Bytes): Bytes[] {
  return files.tryRead(`${binaryDir}/${TARGET_FOLDERS_FILE}`)?.split('\n').filter(Boolean) ?? [binaryDir];
}

/** Each source's labels, from the Labels.txt of those folders. A label is indented, and one before any source is for all. */
export function sourceLabels(files: Files, folders: readonly Bytes[]): Map<Bytes, Bytes[]> {
  const labels = new Map<Bytes, Bytes[]>();
  for (const folder of folders) {
    const shared: Bytes[] = [];
    let source: Bytes | undefined;
    for (const line of files.tryRead(`${folder}/Labels.txt`)?.match(/^[^#\n].*/gm) ?? []) {
      if (!line.startsWith(' ')) {
        source = line;
        for (const label of shared) addTo(labels, source, label);
      } else if (source) addTo(labels, source, line.slice(1));
      else shared.push(line.slice(1));
    }
  }
  return labels;
}

/** Every file under the folders. Links to folders are not followed. */
export function filesUnder(files: Files, folders: readonly Bytes[]): Bytes[] {
  const [found, waiting] = [[] as Bytes[], new Set(folders)];
  for (const folder of waiting) {
    for (const entry of files.entries(folder)) {
      if (entry.isDirectory()) waiting.add(`${folder}/${entry.name}`);
      else found.push(`${folder}/${entry.name}`);
    }
  }
  return found.sort();
}
