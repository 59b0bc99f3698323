// The variables that CMake's Makefiles define for one target, which its custom commands can use as `$(NAME)`.

import type { Bytes } from '../../base/bytes';
import { relativeIfWithin } from '../../base/paths';
import { joinShellWords } from '../../base/shell';
import { compilesSources } from '../../model/target-kinds';
import { spellDefinitions, spellIncludes, targetCompileFlags } from '../compile/flags';
import { joinFlags, type Settings, valuesOf } from '../settings';

const RESPELLED: Readonly<Record<string, Bytes>> = { '.': '_', '-': '__', '+': '___' };

/** Shell text; undefined if the target has no such variable. */
export function targetVariable(settings: Settings, name: Bytes): Bytes | undefined {
  const { resolver, target } = settings;
  if (!compilesSources(target)) return undefined;
  const [, language, part] = /^(.+)_(DEFINES|INCLUDES|FLAGS)$/.exec(name) ?? [];
  if (resolver.languages(target).includes(language)) {
    const { definitions, includes, flags } = targetCompileFlags(settings, language);
    if (part === 'DEFINES') return spellDefinitions(settings, language, definitions);
    return part === 'INCLUDES' ? spellIncludes(settings, language, includes) : joinFlags(valuesOf(flags));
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
