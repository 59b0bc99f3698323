// The Platform/ and Compiler/ modules, on which a project's own files of those kinds may build.

import { FAMILIES, familyOf } from '../../toolchains/compilers';
import type { Family } from '../../toolchains/compilers/family';
import { LANGUAGES, type Language, languageNamed } from '../../toolchains/languages';
import { PLATFORMS } from '../../toolchains/platforms';
import { UNIX_PATHS } from '../../toolchains/platforms/linux';
import type { Platform } from '../../toolchains/platforms/platform';
import { type Bytes, lower } from '../base/bytes';
import { UserError } from '../diagnostics/errors';
import { compilerOfFamily, describeCompiler, loadDriverVariables } from '../enable/language-rules';
import { setAll } from '../enable/saved-facts';
import { applyPlatform } from '../enable/system';
import { command } from '../language/declarations';
import type { Context, NativeModule, NativeModules } from '../model/context';

type Describe = (cx: Context, family: Family, language: Language) => void;

const COMPILED = LANGUAGES.filter(({ kind }) => kind === 'compiler');

/** Families share an id where they differ in their languages or their frontend. */
const IDS = new Set(FAMILIES.filter((family) => COMPILED.some((each) => family.compiles(each))).map(({ id }) => id));

/** For each id, `<start><id>-<language>`, and `<start><id>`, which defines a macro that takes the language. */
function familyModules(start: Bytes, macroStart: Bytes, describe: Describe): [string, NativeModule][] {
  return [...IDS].flatMap((id) => {
    const describeFor = (cx: Context, name: Bytes): void => {
      const language = languageNamed(name);
      const family = language && familyOf(language, id, cx.text(`CMAKE_${name}_COMPILER_FRONTEND_VARIANT`));
      if (!language || !family) throw new UserError(`tsmake knows no ${id} compiler for the language "${name}".`);
      describe(cx, family, language);
    };
    const macro = command<Context>('<language>', `Describes a compiler that works as ${id} does.`, ([name], cx) =>
      describeFor(cx, name),
    );
    const defineMacro: NativeModule = (cx) => cx.runtime.define(lower(macroStart + id), macro);
    return [
      [start + id, defineMacro],
      ...LANGUAGES.filter((language) => familyOf(language, id, '')).map(({ name }): [string, NativeModule] => [
        `${start}${id}-${name}`,
        (cx) => {
          defineMacro(cx);
          describeFor(cx, name);
        },
      ]),
    ];
  });
}

function modulesOf([name, platform]: [string, Platform]): [string, NativeModule][] {
  return [
    [`Platform/${name}`, (cx) => applyPlatform(cx, platform)],
    [`Platform/${name}-Initialize`, (cx) => setAll(cx, platform.markers)],
    ...familyModules(`Platform/${name}-`, `__${name}_compiler_`, (cx, family, language) =>
      loadDriverVariables(cx, compilerOfFamily(cx, language, family), platform),
    ),
  ];
}

export const platformModules: NativeModules = {
  ...Object.fromEntries([...PLATFORMS].flatMap(modulesOf)),
  ...Object.fromEntries(
    familyModules('Compiler/', '__compiler_', (cx, family, language) =>
      describeCompiler(cx, compilerOfFamily(cx, language, family)),
    ),
  ),
  'Platform/UnixPaths': (cx) => applyPlatform(cx, UNIX_PATHS),
};
