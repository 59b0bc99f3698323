// What the packages share whose flags come from asking a compiler or its wrapper.

import { languagesWith } from '../../../../toolchains/languages';
import type { Bytes } from '../../../base/bytes';
import { unique } from '../../../language/values/lists';
import { compareVersions } from '../../../language/values/truth';
import { Finder } from '../finder';

export function enabledLanguages({ cx }: Finder): Bytes[] {
  return languagesWith('isDefault').filter((language) => cx.isTrue(`CMAKE_${language}_COMPILER_LOADED`));
}

/** What follows the marker in each flag that starts with it. */
export function valuesOf(flags: readonly Bytes[], marker: Bytes): Bytes[] {
  return unique(flags.filter((flag) => flag.startsWith(marker)).map((flag) => flag.slice(marker.length)));
}

/** Whether the source compiles and links with the given try_compile() options. */
export function builds(
  { cx }: Finder,
  language: Bytes,
  source: Bytes,
  memory: Bytes,
  ...options: readonly Bytes[]
): boolean {
  const file = language === 'C' ? 'probe.c' : 'probe.cpp';
  if (!cx.isTrue(memory)) cx.invoke('try_compile', memory, 'SOURCE_FROM_CONTENT', file, source, ...options);
  return cx.isTrue(memory);
}

/** Runs `find` as the package <name>_<language> for each language wanted, then concludes for the whole. */
export function perLanguage(finder: Finder, find: (part: Finder, language: Bytes) => void): void {
  const { cx, name, components } = finder;
  const languages = enabledLanguages(finder).filter(
    (language) => components.length === 0 || components.includes(language),
  );
  for (const language of languages) {
    const part = `${name}_${language}`;
    const request = ['QUIETLY', 'VERSION', 'VERSION_EXACT'].map((key) => [
      `${part}_FIND_${key}`,
      cx.text(`${name}_FIND_${key}`),
    ]);
    finder.with(Object.fromEntries(request), () => find(new Finder(cx, part), language));
  }
  const versions = languages.flatMap((language) => finder.value(`${name}_${language}_VERSION`) ?? []);
  finder.set({ [`${name}_VERSION`]: versions.sort(compareVersions)[0] });
  const required = languages.filter((language) => components.length === 0 || finder.isRequired(language));
  const results = (languages.length > 0 ? required : ['C']).map((language) => `${name}_${language}_FOUND`);
  finder.conclude(results, { handleComponents: true });
}
