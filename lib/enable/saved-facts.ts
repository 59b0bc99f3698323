// What was detected about the system and the compilers, kept in the build folder as list files.

import { forLanguage, type Lookup, type Variables } from '../../toolchains/variables';
import type { Bytes } from '../base/bytes';
import { quoteArgument } from '../language/syntax/quote';
import { CMAKE_VERSION } from '../language/version';
import type { Context } from '../model/context';

/** A project under try_compile() is given the folder of the project that tries it. */
export function factsFolder(cx: Context): Bytes {
  return cx.cache.get('CMAKE_PLATFORM_INFO_DIR') ?? `${cx.project.binaryDir}/CMakeFiles/${CMAKE_VERSION}`;
}

export function systemFile(cx: Context): Bytes {
  return `${factsFolder(cx)}/CMakeSystem.cmake`;
}

export function compilerFile(cx: Context, language: Bytes): Bytes {
  return `${factsFolder(cx)}/CMake${language}Compiler.cmake`;
}

export function asSetCalls(variables: Variables, language: Bytes = ''): Bytes {
  return forLanguage(variables, language)
    .map(([name, value]) => `set(${name} ${quoteArgument(value)})\n`)
    .join('');
}

export function lookupIn(cx: Context): Lookup {
  return (name) => (cx.isTrue(name) ? cx.text(name) : '');
}

export function setAll(cx: Context, variables: Variables, language: Bytes = ''): void {
  for (const [name, value] of forLanguage(variables, language)) cx.set(name, value);
}

export function setAdvanced(cx: Context, ...entry: Parameters<Context['setCache']>): void {
  cx.setCache(...entry);
  cx.markAdvanced(entry[0]);
}
