// What the packages share that are found once for each language.

import { languageNamed } from '../../../../toolchains/languages';
import type { Bytes } from '../../../base/bytes';
import { splitShellWords } from '../../../base/shell';
import { compareVersions } from '../../../language/values/truth';
import { Finder } from '../finder';

/** A module's facts about each language that it supports. */
export type ByLanguage<Facts> = Readonly<Record<Bytes, Facts>>;

export function isEnabled({ cx }: Finder, language: Bytes): boolean {
  return cx.isTrue(`CMAKE_${language}_COMPILER_LOADED`);
}

/** The arguments with which try_compile() and try_run() take a source from memory. */
export function sourceArguments(language: Bytes, source: Bytes): Bytes[] {
  return ['SOURCE_FROM_CONTENT', `probe.${languageNamed(language)?.extension}`, source];
}

/** Whether the source compiles and links with the given try_compile() options. A success is kept in `memory`. */
export function builds(
  { cx }: Finder,
  language: Bytes,
  source: Bytes,
  memory: Bytes,
  ...options: readonly Bytes[]
): boolean {
  if (!cx.isTrue(memory)) cx.invoke('try_compile', memory, ...sourceArguments(language, source), ...options);
  return cx.isTrue(memory);
}

/** Runs the compiler of a language on a source, and gives all that it prints. */
export function askCompiler(finder: Finder, language: Bytes, args: readonly Bytes[], source = ''): Bytes {
  const { cx } = finder;
  if (language === 'CUDA') {
    // Pragmas and libraries are the business of the host compiler.
    const host = finder.value('CMAKE_CUDA_HOST_LINK_LAUNCHER') ?? cx.text('CMAKE_CUDA_COMPILER');
    return finder.ask([host, ...args, '-x', 'c++', '-'], 'both', source) ?? '';
  }
  const [target, sysroot] = [finder.value(`CMAKE_${language}_COMPILER_TARGET`), finder.value('CMAKE_SYSROOT')];
  const command = [
    cx.text(`CMAKE_${language}_COMPILER`),
    ...splitShellWords(`${cx.text(`CMAKE_${language}_COMPILER_ARG1`)} ${cx.text(`CMAKE_${language}_FLAGS`)}`),
    ...(target && cx.text(`CMAKE_${language}_COMPILER_ID`) === 'Clang' ? [`--target=${target}`] : []),
    ...(sysroot ? [`--sysroot=${sysroot}`] : []),
  ];
  const driverName = language === 'Fortran' ? 'f95-cpp-input' : (languageNamed(language)?.driverName ?? '');
  return finder.ask([...command, ...args, '-x', driverName, '-'], 'both', source) ?? '';
}

/** The numbers that the preprocessor has for macros, joined with dots. */
export function macroValues(
  finder: Finder,
  language: Bytes,
  macros: readonly Bytes[],
  flags: readonly Bytes[],
  source?: Bytes,
): Bytes | undefined {
  const text = askCompiler(finder, language, [...flags, '-dM', '-E'], source);
  const values = macros.map((macro) => new RegExp(`define ${macro} \\(?([0-9]+)`).exec(text)?.[1]);
  return values.includes(undefined) ? undefined : values.join('.');
}

/** Runs `find` as the package <name>_<language>, which inherits the request's version and quietness. */
export function findPart(finder: Finder, language: Bytes, find: (part: Finder, language: Bytes) => void): void {
  const { cx, name } = finder;
  const part = `${name}_${language}`;
  const keys = ['QUIETLY', 'VERSION', 'VERSION_EXACT', 'VERSION_RANGE'];
  const request = keys.map((key) => [`${part}_FIND_${key}`, cx.text(`${name}_FIND_${key}`)]);
  finder.with(Object.fromEntries(request), () => find(new Finder(cx, part), language));
}

/** Finds the part for each language that is wanted and enabled, then concludes for the whole. */
export function perLanguage(
  finder: Finder,
  supported: readonly Bytes[],
  find: (part: Finder, language: Bytes) => void,
  wanted = finder.wanted(supported.filter((language) => isEnabled(finder, language))),
): void {
  const { name } = finder;
  const languages = supported.filter((language) => wanted.has(language) && isEnabled(finder, language));
  for (const language of languages) findPart(finder, language, find);
  const versions = languages.flatMap((language) => finder.value(`${name}_${language}_VERSION`) ?? []);
  finder.set({ [`${name}_VERSION`]: versions.sort(compareVersions)[0] });
  const required = [...wanted.keys()].filter((component) => wanted.get(component));
  const disabled = required.find((each) => !isEnabled(finder, each) && !finder.value(`${name}_${each}_FOUND`));
  const results = required.map((component) => `${name}_${component}_FOUND`);
  const reason = disabled && `${disabled} is not an enabled language.`;
  finder.conclude(results, { handleComponents: true, reason });
}
