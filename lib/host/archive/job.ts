// The host worker's job for archives, whose streams need an event loop.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { Host } from '../host';
import type { Surroundings } from '../programs';
import { causeOf } from '../system-errors';
import { type ReadRequest, readArchive } from './read';
import { type WriteRequest, writeArchive } from './write';

export type ArchiveRequest = Surroundings & ({ readonly read: ReadRequest } | { readonly write: WriteRequest });

/** Returns the message for the user if it fails. */
export async function runArchiveJob(request: ArchiveRequest, print: (text: Bytes) => void): Promise<Bytes | undefined> {
  const host = new Host(new Map(request.env), request.cwd, (_, text) => print(text));
  try {
    await ('read' in request ? readArchive(host, request.read) : writeArchive(host, request.write));
    return undefined;
  } catch (error) {
    if (error instanceof UserError) return error.message;
    const action = 'read' in request ? `read the archive "${request.read.archive}"` : 'write the archive';
    return `Cannot ${action}: ${causeOf(error)}.`;
  }
}
