// Puts finished packages, and their checksums, where they were asked for.

import { type Bytes, lower } from '../base/bytes';
import { HASH_ALGORITHMS, type HashAlgorithm, hash, isHashAlgorithm } from '../base/hash';
import { absolute, basename } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { withDraft } from '../host/beside';
import { copyFile, rename } from '../host/file-changes';
import type { Host } from '../host/host';
import type { Job } from './job';

export interface Product {
  readonly kind: 'package' | 'checksum file';
  readonly path: Bytes;
  write(draft: Bytes): void;
}

export function checksumsOf(job: Job): HashAlgorithm[] {
  return job.list('PACKAGE_CHECKSUM').map((name) => {
    if (isHashAlgorithm(name)) return name;
    throw new UserError(`CPACK_PACKAGE_CHECKSUM takes ${HASH_ALGORITHMS.join(', ')}, not "${name}".`);
  });
}

export function productsOf(job: Job, made: Bytes): Product[] {
  const { files } = job;
  if (!files.isFile(made))
    throw new UserError(`The package "${made}" is not there. Did a script move it, or fail to make it?`);
  const path = `${absolute(job.text('OUTPUT_FILE_PREFIX'), job.host.cwd)}/${basename(made)}`;
  return [
    { kind: 'package', path, write: (draft) => copyFile(files, made, draft) },
    ...checksumsOf(job).map(
      (algorithm): Product => ({
        kind: 'checksum file',
        path: `${path}.${lower(algorithm)}`,
        write: (draft) => files.write(draft, `${hash(algorithm, files.parts(made))}  ${basename(made)}\n`),
      }),
    ),
  ];
}

/** None takes the place of an older one until all are written. */
export function publish(host: Host, products: readonly Product[]): void {
  const { files } = host;
  const paths = products.map(({ path }) => path);
  for (const [index, path] of paths.entries()) {
    if (paths.indexOf(path) !== index) throw new UserError(`Two packages would be written to "${path}".`);
    if (files.isDirectory(path)) throw new UserError(`Cannot write the package "${path}": it is a folder.`);
  }
  function writeFrom(index: number): void {
    if (index === products.length) return;
    withDraft(files, paths[index], (draft) => {
      products[index].write(draft);
      writeFrom(index + 1);
      rename(files, draft, paths[index]);
    });
  }
  writeFrom(0);
  for (const { kind, path } of products) host.print('stdout', `CPack: - ${kind}: ${path} generated.\n`);
}
