// Where the files of a target's automatic tools lie. Qt's modules and projects spell some of these paths themselves.

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { memoize } from '../../base/memo';
import { absolute, dirname, isWithin, relative } from '../../base/paths';
import type { Directory } from '../../model/directory';
import type { Target } from '../../model/target';

export interface Layout {
  /** Ends the names that each of several configurations has for itself. */
  readonly suffix: Bytes;
  /** AUTOGEN_BUILD_DIR. */
  readonly build: Bytes;
  /** For the files that no compiler reads. */
  readonly state: Bytes;
  readonly include: Bytes;
  readonly compilation: Bytes;
  readonly predefines: Bytes;
  readonly timestamp: Bytes;
  readonly depfile: Bytes;
  readonly info: Bytes;
  readonly parseCache: Bytes;
  readonly settings: Bytes;
}

/** Without `config`, the paths are generator expressions that serve every configuration. */
export function layoutOf(
  { directory: { binaryDir, project }, name, properties }: Target,
  config = '$<CONFIG>',
): Layout {
  const suffix = project.traits.multiConfig ? `_${config}` : '';
  const build = absolute(properties.get('AUTOGEN_BUILD_DIR') || `${name}_autogen`, binaryDir);
  const state = `${binaryDir}/CMakeFiles/${name}_autogen.dir`;
  return {
    suffix,
    build,
    state,
    include: `${build}/include${suffix}`,
    compilation: `${build}/mocs_compilation${suffix}.cpp`,
    predefines: `${build}/moc_predefs${suffix}.h`,
    timestamp: `${build}/timestamp${suffix}`,
    depfile: `${build}/deps${suffix}`,
    info: `${state}/AutogenInfo${suffix}.json`,
    parseCache: `${state}/ParseCache${suffix}.txt`,
    settings: `${state}/AutogenUsed${suffix}.txt`,
  };
}

const BASE32 = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567';

/** The first 50 bits of the SHA-256, in base 32. */
const checksumOf = memoize((text) => {
  const digits = (BigInt(`0x${hash('SHA256', text).slice(0, 13)}`) >> 2n).toString(32).padStart(10, '0');
  return digits.replace(/./g, (digit) => BASE32[Number.parseInt(digit, 32)]);
});

/** Tells files of one name apart by their folder, wherever the source and build trees are. It is CMake's spelling. */
export function folderChecksum({ sourceDir, binaryDir, project }: Directory, path: Bytes): Bytes {
  const folder = dirname(path);
  const [label, top] = [
    ['CurrentSource', sourceDir],
    ['CurrentBinary', binaryDir],
    ['ProjectSource', project.sourceDir],
    ['ProjectBinary', project.binaryDir],
  ].find(([, top]) => isWithin(folder, top)) ?? ['FileSystemRoot', '/'];
  return checksumOf(label + relative(top, folder));
}
