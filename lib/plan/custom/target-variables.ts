// The variables that CMake's Makefiles define for one target, which its custom commands can use as `$(NAME)`.

import type { Bytes } from '../../base/bytes';
import { relativeIfWithin } from '../../base/paths';
import { joinShellWords } from '../../base/shell';
import { compilesSources } from '../../model/target-kinds';
import { raw } from '../command';
import { spellDefinitions, spellIncludes, targetCompileFlags } from '../compile/flags';
import { joinFlags, type Settings, valuesOf } from '../settings';
import type { Listing } from '../step';

const RESPELLED: Readonly<Record<string, Bytes>> = { '.': '_', '-': '__', '+': '___' };

function flagVariables(settings: Settings, language: Bytes): Record<string, Bytes> {
  const { definitions, includes, flags } = targetCompileFlags(settings, language);
  return {
    DEFINES: spellDefinitions(settings, language, definitions),
    INCLUDES: spellIncludes(settings, language, includes),
    FLAGS: joinFlags(valuesOf(flags)),
  };
}

/** The target's flags.make. */
export function flagsListing(settings: Settings): Listing {
  const { directory, resolver, target } = settings;
  const lines = resolver
    .languages(target)
    .flatMap((language) => [
      `# compile ${language} with ${directory.text(`CMAKE_${language}_COMPILER`)}`,
      ...Object.entries(flagVariables(settings, language)).map(
        ([part, text]) => `${language}_${part} = ${text.replaceAll('#', '\\#')}\n`,
      ),
    ]);
  return {
    path: `${resolver.objectDirectory(target)}/flags.make`,
    lines: lines.map((line) => [raw(line)]),
    cwd: directory.binaryDir,
  };
}

/** Shell text; undefined if the target has no such variable. */
export function targetVariable(settings: Settings, name: Bytes): Bytes | undefined {
  const { resolver, target } = settings;
  if (!compilesSources(target)) return undefined;
  const [, language, part] = /^(.+)_(DEFINES|INCLUDES|FLAGS)$/.exec(name) ?? [];
  if (resolver.languages(target).includes(language)) {
    return flagVariables(settings, language)[part];
  }
  const stem = target.name.replace(/[.+-]/g, (char) => RESPELLED[char]);
  const isExternal = name === `${stem}_EXTERNAL_OBJECTS`;
  if (!isExternal && name !== `${stem}_OBJECTS`) return undefined;
  const objects = resolver.sources(target).flatMap(({ kind, path, object }) => {
    if (isExternal) return kind === 'object' ? path : [];
    return object ? relativeIfWithin(target.directory.binaryDir, object) : [];
  });
  return joinShellWords(objects);
}
