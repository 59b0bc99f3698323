// The Platform/ and Compiler/ modules, on which a project's own files of those kinds may build.

import { FAMILIES } from '../../toolchains/compilers';
import type { Family } from '../../toolchains/compilers/family';
import { LANGUAGES, type Language } from '../../toolchains/languages';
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

/** For each family, `<start><id>-<language>`, and `<start><id>`, which defines a macro that takes the language. */
function familyModules(start: Bytes, macroStart: Bytes, describe: Describe): [string, NativeModule][] {
  const hasModules = (family: Family): boolean =>
    family.frontend.variant !== 'MSVC' && COMPILED.some((language) => family.compiles(language));
  return FAMILIES.filter(hasModules).flatMap((family) => {
    const languages = LANGUAGES.filter((language) => family.compiles(language));
    const macro = command<Context>(
      '<language>',
      `Describes a compiler that works as ${family.id} does.`,
      ([name], cx) => {
        const language = languages.find((each) => each.name === name);
        if (!language) throw new UserError(`tsmake knows no ${family.id} compiler for the language "${name}".`);
        describe(cx, family, language);
      },
    );
    const defineMacro: NativeModule = (cx) => cx.runtime.define(lower(macroStart + family.id), macro);
    return [
      [start + family.id, defineMacro],
      ...languages.map((language): [string, NativeModule] => [
        `${start}${family.id}-${language.name}`,
        (cx) => {
          defineMacro(cx);
          describe(cx, family, language);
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
