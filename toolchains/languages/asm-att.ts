// Assembly for GNU as, run by itself.

import type { Variables } from '../variables';
import type { Language } from './language';
import { ASSEMBLER_FACTS, ASSEMBLER_RULES } from './rules';

const GNU_AS_RULES: Variables = {
  ...ASSEMBLER_RULES,
  'CMAKE_{L}_SOURCE_FILE_EXTENSIONS': 's;asm',
  'CMAKE_{L}_COMPILE_OBJECT': '<CMAKE_{L}_COMPILER> <INCLUDES> <FLAGS> -o <OBJECT> <SOURCE>',
  'CMAKE_{L}_LINK_EXECUTABLE': '<CMAKE_LINKER> <FLAGS> <LINK_FLAGS> <OBJECTS> -o <TARGET> <LINK_LIBRARIES>',
  'CMAKE_INCLUDE_FLAG_{L}': '-I',
};

export const ASM_ATT: Language = {
  name: 'ASM-ATT',
  kind: 'assembler',
  compilerEnv: 'ASM-ATT',
  flagsEnv: 'ASM-ATTFLAGS',
  programs: ['gas', 'as'],
  extension: 's',
  facts: ASSEMBLER_FACTS,
  defaults: () => GNU_AS_RULES,
};
