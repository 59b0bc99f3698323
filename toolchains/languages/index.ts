// The languages that can be enabled.

import type { Bytes } from '../../lib/base/bytes';
import { ASM } from './asm';
import { ASM_ATT } from './asm-att';
import { ASM_MASM } from './asm-masm';
import { ASM_NASM } from './asm-nasm';
import { C } from './c';
import { CUDA } from './cuda';
import { CXX } from './cxx';
import { FORTRAN } from './fortran';
import { JAVA } from './java';
import type { Language } from './language';
import { OBJC } from './objc';
import { OBJCXX } from './objcxx';
import { RC } from './rc';

export { featuresOf, type Language } from './language';

/** A language stands after those whose headers it reads. */
export const LANGUAGES: readonly Language[] = [
  C,
  CXX,
  OBJC,
  OBJCXX,
  CUDA,
  FORTRAN,
  ASM,
  ASM_NASM,
  ASM_ATT,
  ASM_MASM,
  RC,
  JAVA,
];

const BY_NAME = new Map(LANGUAGES.map((language) => [language.name, language]));

export function languageNamed(name: Bytes): Language | undefined {
  return BY_NAME.get(name);
}

/** The names of the languages that have a trait. */
export function languagesWith(trait: keyof Language): Bytes[] {
  return LANGUAGES.filter((language) => language[trait]).map(({ name }) => name);
}

/** The values that <LANG>_STANDARD may have, oldest first. */
export function standardLevels(name: Bytes): Bytes[] {
  return languageNamed(name)?.standards?.map(({ level }) => level) ?? [];
}

/** The smallest language that can read the headers of all these. Those without headers do not count. */
export function headerLanguage(names: readonly (Bytes | undefined)[]): Language | undefined {
  const needed = languagesWith('headers').filter((name) => names.includes(name));
  if (needed.length === 0) return undefined;
  return LANGUAGES.find(({ name, headers }) => needed.every((each) => each === name || headers?.reads.includes(each)));
}
