// Assembly, through the C or C++ compiler.

import type { Language } from './language';
import { ASSEMBLER_FACTS, ASSEMBLER_RULES, DRIVER_RULES } from './rules';

export const ASM: Language = {
  name: 'ASM',
  kind: 'assembler',
  compilerEnv: 'ASM',
  flagsEnv: 'ASMFLAGS',
  borrowsFrom: ['C', 'CXX'],
  programs: ['cc', 'gcc', 'clang'],
  extension: 'S',
  facts: ASSEMBLER_FACTS,
  defaults: () => ({ ...DRIVER_RULES, ...ASSEMBLER_RULES, CMAKE_ASM_SOURCE_FILE_EXTENSIONS: 's;S;asm' }),
};
