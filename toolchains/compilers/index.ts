// The families of compilers that tsmake knows.

import type { Bytes } from '../../lib/base/bytes';
import type { Language } from '../languages';
import { CLANG } from './clang';
import { CLANG_CL } from './clang-cl';
import { CLANG_CUDA } from './clang-cuda';
import type { Family } from './family';
import { FLANG } from './flang';
import { GFORTRAN } from './gfortran';
import { GNU } from './gnu';
import { GNU_AS } from './gnu-as';
import { NASM, YASM } from './nasm';
import { NVCC } from './nvcc';

/** The first to recognise an answer has it. Clang also defines GCC's macros. */
export const FAMILIES: readonly Family[] = [
  CLANG,
  GNU,
  GFORTRAN,
  FLANG,
  NVCC,
  CLANG_CUDA,
  NASM,
  YASM,
  GNU_AS,
  CLANG_CL,
];

/** The families that a program may belong to, the likeliest first. */
export function candidateFamilies(language: Language, program: Bytes): Family[] {
  const isLikely = (family: Family): number => Number(family.programs?.test(program) ?? false);
  return FAMILIES.filter((family) => family.compiles(language)).sort((a, b) => isLikely(b) - isLikely(a));
}

/** From what is saved of a compiler. A toolchain file that dictates the identity may leave `variant` empty. */
export function familyOf(language: Language, id: Bytes, variant: Bytes): Family | undefined {
  const families = FAMILIES.filter((family) => family.id === id && family.compiles(language));
  return families.find((family) => family.frontend.variant === variant) ?? families[0];
}
