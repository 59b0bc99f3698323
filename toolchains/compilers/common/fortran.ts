// The command line of gfortran, which Flang shares.

import type { Bytes } from '../../../lib/base/bytes';
import { FORTRAN } from '../../languages/fortran';
import type { Variables } from '../../variables';
import type { Family, Frontend } from '../family';
import { GNU_FRONTEND } from './driver';
import { implicitFacts } from './implicit';
import { parseMacros } from './macros';

/** These compilers define few macros about their target, so its triple has to say the rest. */
function tripleOf(answer: Bytes): Bytes {
  return /^Target: (\S+)/m.exec(answer)?.[1] ?? '';
}

const FORTRAN_FRONTEND: Frontend = {
  variant: 'GNU',
  questions: (language, call) => GNU_FRONTEND.questions(language, call),
  targetFacts(build) {
    const triple = tripleOf(build.answer);
    const size = parseMacros(build.answer).get('__SIZEOF_POINTER__') ?? (/^(?:[^-]*64|s390x)/.test(triple) ? '8' : '4');
    const isElf = !/mingw|windows|cygwin|darwin/.test(triple);
    return { ...implicitFacts(build, isElf), 'CMAKE_{L}_SIZEOF_DATA_PTR': size, CMAKE_SIZEOF_VOID_P: size };
  },
};

/** `mark` is a macro that only this family defines. */
export function fortranDriver(
  mark: Bytes,
  versionMacros: readonly Bytes[],
): Pick<Family, 'frontend' | 'compiles' | 'identify'> {
  return {
    frontend: FORTRAN_FRONTEND,
    compiles: (language) => language === FORTRAN,
    identify(answer) {
      const macros = parseMacros(answer);
      if (!macros.has(mark)) return undefined;
      return {
        'CMAKE_{L}_COMPILER_VERSION': versionMacros.map((macro) => macros.get(macro) ?? '0').join('.'),
        'CMAKE_{L}_COMPILER_ARCHITECTURE_ID': tripleOf(answer).split('-')[0],
        'CMAKE_{L}_PLATFORM_ID': macros.has('__linux__') ? 'Linux' : '',
      };
    },
  };
}

export const FORTRAN_OPTIONS: Variables = {
  CMAKE_Fortran_COMPILE_OPTIONS_PREPROCESS_ON: '-cpp',
  CMAKE_Fortran_COMPILE_OPTIONS_PREPROCESS_OFF: '-nocpp',
  CMAKE_Fortran_FORMAT_FIXED_FLAG: '-ffixed-form',
  CMAKE_Fortran_FORMAT_FREE_FLAG: '-ffree-form',
  CMAKE_Fortran_MODDIR_FLAG: '-J',
  CMAKE_Fortran_LINKER_WRAPPER_FLAG: '-Wl,',
  CMAKE_Fortran_LINKER_WRAPPER_FLAG_SEP: ',',
};

export const PREPROCESS = '<CMAKE_Fortran_COMPILER> -cpp <DEFINES> <INCLUDES> <FLAGS> -E <SOURCE>';
