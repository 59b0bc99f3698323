// The kinds of package, by the name that -G takes.

import { type Bytes, upper } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import type { Host } from '../host/host';
import { archiveGenerator } from './archives';
import { deb } from './deb';
import { external } from './external';
import type { PackageGenerator } from './job';
import { rpm } from './rpm';

const zip = archiveGenerator('A zip file', '.zip', { compression: 'gzip', isZip: true });

export const PACKAGE_GENERATORS: Readonly<Record<string, PackageGenerator>> = {
  DEB: deb,
  External: external,
  RPM: rpm,
  STGZ: archiveGenerator('A shell script that unpacks itself', '.sh', { compression: 'gzip', extractsItself: true }),
  TAR: archiveGenerator('A tar archive', '.tar', { compression: 'none' }),
  TBZ2: archiveGenerator('A tar archive, with bzip2', '.tar.bz2', { compression: 'bzip2' }),
  TGZ: archiveGenerator('A tar archive, with gzip', '.tar.gz', { compression: 'gzip' }),
  TXZ: archiveGenerator('A tar archive, with xz', '.tar.xz', { compression: 'xz' }),
  TZ: archiveGenerator('A tar archive, with compress', '.tar.Z', { compression: 'lzw' }),
  TZST: archiveGenerator('A tar archive, with zstd', '.tar.zst', { compression: 'zstd' }),
  ZIP: zip,
  ZIP_DEFLATE: zip,
  ZIP_STORE: archiveGenerator('A zip file, without compression', '.zip', { compression: 'none', isZip: true }),
};

/** Refuses a generator that tscpack lacks, or that this machine lacks a program for. */
export function checkGenerators(names: readonly Bytes[], host: Host): void {
  const known = Object.keys(PACKAGE_GENERATORS);
  for (const name of names) {
    if (!known.includes(name)) {
      const hint = known.find((each) => upper(each) === upper(name));
      throw new UserError(
        `tscpack has no generator "${name}".${hint ? ` Did you mean ${hint}?` : ''} Choose from ${known.join(', ')}, with -G or CPACK_GENERATOR.`,
      );
    }
    const missing = PACKAGE_GENERATORS[name].needs?.find((program) => !host.which(program));
    if (missing)
      throw new UserError(`The generator ${name} needs the program "${missing}". Install it, and put it on the PATH.`);
  }
}
