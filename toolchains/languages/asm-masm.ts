// Assembly for Microsoft's ml.

import type { Variables } from '../variables';
import type { Language } from './language';
import { ASSEMBLER_FACTS, COMPILE, DRIVER_RULES } from './rules';

const MASM_RULES: Variables = {
  'CMAKE_{L}_SOURCE_FILE_EXTENSIONS': 'asm',
  'CMAKE_{L}_COMPILE_OBJECT': `${COMPILE} -c -Fo <OBJECT> <SOURCE>`,
  'CMAKE_{L}_CREATE_STATIC_LIBRARY': '<CMAKE_AR> <LINK_FLAGS> /out:<TARGET> <OBJECTS> ',
  'CMAKE_{L}_LINK_EXECUTABLE': DRIVER_RULES['CMAKE_{L}_LINK_EXECUTABLE'],
  'CMAKE_INCLUDE_FLAG_{L}': '-I',
};

export const ASM_MASM: Language = {
  name: 'ASM_MASM',
  kind: 'assembler',
  compilerEnv: 'ASM_MASM',
  flagsEnv: 'ASM_MASMFLAGS',
  programs: ['ml'],
  mayLackProgram: true,
  extension: 'asm',
  facts: ASSEMBLER_FACTS,
  defaults: () => MASM_RULES,
};
