// Assembly for NASM and Yasm.

import type { Bytes } from '../../lib/base/bytes';
import type { Lookup, Variables } from '../variables';
import type { Language } from './language';
import { ASSEMBLER_FACTS, ASSEMBLER_RULES } from './rules';

/** What NASM must write so that its objects link with those of the C or C++ compiler. */
export function nasmObjectFormat(get: Lookup): Bytes {
  const pointerSize = get('CMAKE_C_SIZEOF_DATA_PTR') || get('CMAKE_CXX_SIZEOF_DATA_PTR');
  const isWide = pointerSize ? pointerSize === '8' : /x86_64|AMD64/.test(get('CMAKE_SYSTEM_PROCESSOR'));
  if (get('WIN32')) return isWide ? 'win64' : 'win32';
  return isWide ? 'elf64' : pointerSize ? 'elf32' : 'elf';
}

function nasmRules(get: Lookup): Variables {
  const format = get('CMAKE_ASM_NASM_OBJECT_FORMAT') || nasmObjectFormat(get);
  return {
    ...ASSEMBLER_RULES,
    CMAKE_ASM_NASM_OBJECT_FORMAT: format,
    CMAKE_ASM_NASM_SOURCE_FILE_EXTENSIONS: 'nasm;asm',
    CMAKE_ASM_NASM_COMPILE_OBJECT: `<CMAKE_{L}_COMPILER> <DEFINES> <INCLUDES> -f ${format} <FLAGS> -o <OBJECT> <SOURCE>`,
    CMAKE_ASM_NASM_LINK_EXECUTABLE: '<CMAKE_LINKER> <LINK_FLAGS> <OBJECTS> -o <TARGET> <LINK_LIBRARIES>',
    CMAKE_INCLUDE_FLAG_ASM_NASM: '-I',
  };
}

export const ASM_NASM: Language = {
  name: 'ASM_NASM',
  kind: 'assembler',
  compilerEnv: 'ASM_NASM',
  flagsEnv: 'ASM_NASMFLAGS',
  programs: ['nasm', 'yasm'],
  extension: 'nasm',
  facts: ASSEMBLER_FACTS,
  defaults: nasmRules,
};
