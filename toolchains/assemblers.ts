// The assemblers that are run by themselves, and not through a compiler driver.

import type { Bytes } from '../lib/base/bytes';
import type { Lookup, Variables } from './variables';

export interface Assembler {
  readonly id: Bytes;
  /** Matches what --version prints. */
  readonly banner: RegExp;
  readonly variables: Variables;
}

export const ASSEMBLERS: readonly Assembler[] = [
  { id: 'NASM', banner: /NASM version/, variables: { 'CMAKE_DEPFILE_FLAGS_{L}': '-MD <DEP_FILE> -MT <DEP_TARGET>' } },
  { id: 'YASM', banner: /^yasm /, variables: {} },
];

/** What NASM must write so that its objects link with those of the C or C++ compiler. */
export function nasmObjectFormat(get: Lookup): Bytes {
  const pointerSize = get('CMAKE_C_SIZEOF_DATA_PTR') || get('CMAKE_CXX_SIZEOF_DATA_PTR');
  const isWide = pointerSize ? pointerSize === '8' : /x86_64|AMD64/.test(get('CMAKE_SYSTEM_PROCESSOR'));
  if (get('WIN32')) return isWide ? 'win64' : 'win32';
  return isWide ? 'elf64' : pointerSize ? 'elf32' : 'elf';
}
