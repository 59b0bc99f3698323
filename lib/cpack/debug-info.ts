// Moves the debug information of staged programs and libraries into files of their own.

import type { Bytes } from '../base/bytes';
import { dirname } from '../base/paths';
import type { EntryToPack } from '../host/archive/entry';
import { ElfFile } from '../host/elf';
import { setMode } from '../host/file-changes';
import { OWNER_WRITE, PLAIN_FILE_MODE } from '../host/permissions';
import type { Job } from './job';

export function elfFilesOf(
  job: Job,
  entries: Iterable<EntryToPack>,
): { entry: EntryToPack; soname?: Bytes; isDynamic: boolean }[] {
  const found = [];
  for (const entry of entries) {
    const elf = entry.kind === 'file' ? ElfFile.open(job.files, entry.source) : undefined;
    // The file itself would hold on to its table of names.
    if (elf) found.push({ entry, soname: elf.soname, isDynamic: elf.needed.length > 0 });
  }
  return found;
}

/**
 * Puts it under `root`, where debuggers look by build ID, and strips the staged file. Gives the IDs.
 * `prepare` may change each file first.
 */
export function splitDebugInfo(
  job: Job,
  entries: Iterable<EntryToPack>,
  root: Bytes,
  prepare?: (file: Bytes) => void,
): Bytes[] {
  const { files } = job;
  const [readelf, objcopy] = ['readelf', 'objcopy'].map((tool) => job.text(`${tool.toUpperCase()}_EXECUTABLE`) || tool);
  const ids = new Set<Bytes>();
  for (const { source, name, mode } of elfFilesOf(job, entries).map(({ entry }) => entry)) {
    const facts = job.run([readelf, '--wide', '--file-header', '--section-headers', '--notes', source], {
      env: { LC_ALL: 'C' },
    });
    if (/Type:\s+REL\b/.test(facts) || !/\] \.(?:symtab|z?debug_info) /.test(facts)) continue;
    const id = /Build ID: ([0-9a-f]{4,})/.exec(facts)?.[1];
    if (id === undefined) {
      job.warn(`"${name}" keeps its debug information, since it has no build ID. Link it with -Wl,--build-id.`);
      continue;
    }
    const debugFile = `${root}/usr/lib/debug/.build-id/${id.slice(0, 2)}/${id.slice(2)}.debug`;
    files.makeDirectory(dirname(debugFile));
    setMode(files, source, mode | OWNER_WRITE);
    prepare?.(source);
    job.run([objcopy, '--only-keep-debug', source, debugFile]);
    job.run([
      objcopy,
      '--strip-unneeded',
      '--remove-section=.gnu_debuglink',
      `--add-gnu-debuglink=${debugFile}`,
      source,
    ]);
    setMode(files, source, mode);
    setMode(files, debugFile, PLAIN_FILE_MODE);
    ids.add(id);
  }
  return [...ids];
}
