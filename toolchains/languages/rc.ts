// Windows resources.

import { basename } from '../../lib/base/paths';
import type { Lookup, Variables } from '../variables';
import type { Language } from './language';
import { COMPILE } from './rules';

/** windres, or a program with the command line of Microsoft's rc, such as llvm-rc. */
function resourceRules(get: Lookup): Variables {
  const program = basename(get('CMAKE_RC_COMPILER'));
  return {
    CMAKE_RC_COMPILE_OBJECT: program.includes('windres')
      ? '<CMAKE_RC_COMPILER> -O coff <DEFINES> <INCLUDES> <FLAGS> <SOURCE> <OBJECT>'
      : `${COMPILE} /fo <OBJECT> <SOURCE>`,
    CMAKE_RC_OUTPUT_EXTENSION: program === 'windres' ? '.obj' : '.res',
    CMAKE_RC_FLAG_REGEX: '^[-/](D|I)',
    CMAKE_INCLUDE_FLAG_RC: '-I ',
  };
}

export const RC: Language = {
  name: 'RC',
  kind: 'untried',
  compilerEnv: 'RC',
  flagsEnv: 'RCFLAGS',
  programs: ['windres'],
  extension: 'rc',
  facts: { CMAKE_RC_SOURCE_FILE_EXTENSIONS: 'rc;RC' },
  defaults: resourceRules,
};
