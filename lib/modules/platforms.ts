// The Platform/ modules, on which a project's own Platform/<name>.cmake may build.

import { FAMILIES } from '../../toolchains/compilers';
import { LANGUAGES } from '../../toolchains/languages';
import { PLATFORMS } from '../../toolchains/platforms';
import { UNIX_PATHS } from '../../toolchains/platforms/linux';
import type { Platform } from '../../toolchains/platforms/platform';
import { loadDriverVariables } from '../enable/language-rules';
import { setAll } from '../enable/saved-facts';
import { applyPlatform } from '../enable/system';
import type { NativeModule, NativeModules } from '../model/context';

const DRIVERS = LANGUAGES.filter(({ kind }) => kind === 'compiler').flatMap((language) =>
  FAMILIES.filter((family) => family.compiles(language)).map(({ id }) => ({ id, language })),
);

function modulesOf([name, platform]: [string, Platform]): [string, NativeModule][] {
  return [
    [`Platform/${name}`, (cx) => applyPlatform(cx, platform)],
    [`Platform/${name}-Initialize`, (cx) => setAll(cx, platform.markers)],
    ...DRIVERS.map(({ id, language }): [string, NativeModule] => [
      `Platform/${name}-${id}-${language.name}`,
      (cx) => loadDriverVariables(cx, language, platform),
    ]),
  ];
}

export const platformModules: NativeModules = {
  ...Object.fromEntries([...PLATFORMS].flatMap(modulesOf)),
  'Platform/UnixPaths': (cx) => applyPlatform(cx, UNIX_PATHS),
};
