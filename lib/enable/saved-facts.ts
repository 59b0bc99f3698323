// What was detected about the system and the compilers, kept in the build folder as list files.

import { LANGUAGES, type Language } from '../../toolchains/languages';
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

/** Pairs of variables that list source extensions. The first gives up what the second has. */
function rivalExtensions({ name }: Language): Bytes[][] {
  return LANGUAGES.flatMap(({ name: winner, outranks = [] }) => outranks.map((loser) => [loser, winner]))
    .filter((pair) => pair.includes(name))
    .map((pair) => pair.map((language) => `CMAKE_${language}_SOURCE_FILE_EXTENSIONS`));
}

export function settleExtensions(cx: Context, language: Language): void {
  for (const [loser, winner] of rivalExtensions(language)) {
    const taken = cx.list(winner);
    if (cx.get(loser))
      cx.set(
        loser,
        cx
          .list(loser)
          .filter((extension) => !taken.includes(extension))
          .join(';'),
      );
  }
}

/** The file settles the extensions too, since CMake may be the one to read it. */
export function compilerFileText(language: Language, facts: Variables): Bytes {
  const removals = rivalExtensions(language).map(([loser, winner]) => `list(REMOVE_ITEM ${loser} \${${winner}})\n`);
  return asSetCalls(facts, language.name) + removals.join('');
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
