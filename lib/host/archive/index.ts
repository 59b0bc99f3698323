// Lists, unpacks and packs archives, in memory that does not grow with their files.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../host';
import { hostWorker } from '../worker/client';
import type { ReadRequest } from './read';
import type { WriteRequest } from './write';

function run(host: Host, task: { read: ReadRequest } | { write: WriteRequest }): void {
  host.world.unrepeatable?.('it worked on an archive');
  const request = { cwd: host.cwd, env: host.env, ...task };
  const problem = hostWorker.run('archive', request, (text) => host.print('stdout', text));
  if (problem) throw new UserError(problem);
}

export function listArchive(host: Host, archive: Bytes, patterns: readonly Bytes[], verbose: boolean): void {
  run(host, { read: { archive, patterns, verbose } });
}

/** Nothing in the archive can write outside the folder, by its name or through a link. */
export function extractArchive(
  host: Host,
  archive: Bytes,
  folder: Bytes,
  options: Pick<ReadRequest, 'patterns' | 'touch' | 'verbose'>,
): void {
  host.files.makeDirectory(folder);
  host.files.change('unpack into', folder, () => run(host, { read: { ...options, archive, folder } }));
}

export function packArchive(host: Host, request: WriteRequest): void {
  host.files.change('write', request.file ?? '/dev/stdout', () => run(host, { write: request }));
}
