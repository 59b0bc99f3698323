// The definitions, include directories and flags with which a target, or one of its sources, is compiled.

import { type Bytes, toCIdentifier } from '../../base/bytes';
import { appendAll } from '../../base/collections';
import { memoize } from '../../base/memo';
import { isPlainWord, quoteForShell, splitShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import { compileRegex } from '../../language/regex';
import { fullPath } from '../../language/values/file-names';
import { isOn } from '../../language/values/truth';
import type { Directory } from '../../model/directory';
import type { Properties } from '../../model/properties';
import { exportsSymbols, isDynamicLibrary } from '../../model/target-kinds';
import type { IncludeDirectory, Item } from '../../resolve/resolver';
import { anonymous, flagsIn, joinFlags, optionsIn, quoteItems, type Settings, valuesOf } from '../settings';
import { architectureFlags, toolkitFlag } from './cuda-flags';
import { moduleFolderFlags } from './fortran-flags';
import { standardOption } from './standards';
import { frameworkFlags, spellWithFrameworks, systemFlags, withSystemDefinitions } from './system-flags';

export interface CompileFlags {
  readonly definitions: readonly Item[];
  /** How many of them, at the end, belong to a source and not to the target. */
  readonly ownDefinitions?: number;
  readonly includes: readonly IncludeDirectory[];
  /** Shell text. */
  readonly flags: readonly Item[];
  /** Shell text that the build puts before them, and that editors are not told. */
  readonly implied?: Bytes;
}

/** Many targets name the same folders. */
const quotedFolder = memoize(quoteForShell);

const VISIBILITIES = ['default', 'hidden', 'protected', 'internal'];

/** What a directory says of compiling a language, and the names of the target properties for it. */
interface CompileVariables {
  readonly flags: Bytes;
  /** Colour, and what add_definitions() got that is not a definition. */
  readonly trailingFlags: Bytes;
  readonly acceptedPattern: Bytes | undefined;
  readonly defineFlag: Bytes;
  readonly includeFlag: Bytes;
  readonly systemFlag: Bytes;
  readonly visibilityProperty: Bytes;
}

function compileVariables(directory: Directory, language: Bytes, config: Bytes): CompileVariables {
  const includeFlag = directory.text(`CMAKE_INCLUDE_FLAG_${language}`);
  return {
    flags: flagsIn(directory, `CMAKE_${language}_FLAGS`, config),
    trailingFlags: joinFlags([colourFlags(directory, language), ...valuesOf(directory.definitionFlags)]),
    acceptedPattern: directory.get(`CMAKE_${language}_FLAG_REGEX`),
    defineFlag: directory.get(`CMAKE_${language}_DEFINE_FLAG`) || '-D',
    includeFlag,
    systemFlag: directory.get(`CMAKE_INCLUDE_SYSTEM_FLAG_${language}`) ?? includeFlag,
    visibilityProperty: `${language}_VISIBILITY_PRESET`,
  };
}

/** CMAKE_<LANG>_FLAGS and its kin, which both compiling and linking start with. */
export function languageFlags(settings: Settings, language: Bytes, standard: Bytes = ''): Bytes {
  return joinFlags([
    settings.derived(compileVariables, language).flags,
    standard,
    language === 'CUDA' && toolkitFlag(settings),
    systemFlags(settings, language),
    settings.optimizesAtLinkTime(language) && settings.options(`CMAKE_${language}_COMPILE_OPTIONS_IPO`),
  ]);
}

function positionIndependenceFlags(settings: Settings, language: Bytes): Bytes {
  const { resolver, target } = settings;
  if (!resolver.positionIndependent(target)) return '';
  const forExecutable = target.type === 'EXECUTABLE' && settings.options(`CMAKE_${language}_COMPILE_OPTIONS_PIE`);
  return forExecutable || settings.options(`CMAKE_${language}_COMPILE_OPTIONS_PIC`);
}

export function visibilityFlags(settings: Settings, language: Bytes, property: Bytes): Bytes {
  const { directory, properties, target } = settings;
  const preset = properties.get(property);
  const option = preset && directory.get(`CMAKE_${language}_COMPILE_OPTIONS_VISIBILITY`);
  if (option && !VISIBILITIES.includes(preset)) {
    throw new UserError(
      `${language}_VISIBILITY_PRESET of target "${target.name}" is "${preset}". ` +
        `It must be one of ${VISIBILITIES.join(', ')}.`,
      target.backtrace,
    );
  }
  return joinFlags([
    option && option + preset,
    properties.isOn('VISIBILITY_INLINES_HIDDEN') &&
      settings.options(`CMAKE_${language}_COMPILE_OPTIONS_VISIBILITY_INLINES_HIDDEN`),
  ]);
}

function colourFlags(directory: Directory, language: Bytes): Bytes {
  const wanted = directory.get('CMAKE_COLOR_DIAGNOSTICS');
  if (wanted === undefined) return '';
  return optionsIn(directory, `CMAKE_${language}_COMPILE_OPTIONS_COLOR_DIAGNOSTICS${isOn(wanted) ? '' : '_OFF'}`);
}

/** A language such as RC takes only those of the project's flags that match a pattern. */
function acceptedFlags(pattern: Bytes, flags: readonly Item[]): readonly Item[] {
  const words = flags.flatMap(({ value, backtrace }) =>
    splitShellWords(value).map((word) => ({ value: word, backtrace })),
  );
  return quoteItems(words.filter((word) => compileRegex(pattern).test(word.value)));
}

function warningFlags(settings: Settings, language: Bytes): Bytes {
  const wanted =
    settings.properties.isOn('COMPILE_WARNING_AS_ERROR') &&
    !settings.directory.isOn('CMAKE_COMPILE_NO_WARNING_AS_ERROR');
  return wanted ? settings.options(`CMAKE_${language}_COMPILE_OPTIONS_WARNING_AS_ERROR`) : '';
}

/** The macro that tells a library's headers that the library itself is being built. */
function exportMacro({ properties, target }: Settings): Bytes {
  const exports = isDynamicLibrary(target.type) || exportsSymbols(target);
  return exports ? (properties.get('DEFINE_SYMBOL') ?? toCIdentifier(`${target.name}_EXPORTS`)) : '';
}

const MAY_BE_UNUSABLE = /[(#]|^-D/;

function byValue(left: Item, right: Item): number {
  return left.value < right.value ? -1 : 1;
}

/** Sorted, without repeats, and without those that CMake does not pass on. */
function usableDefinitions({ resolver }: Settings, definitions: readonly Item[]): Item[] {
  const usable = new Map<Bytes, Item>();
  for (const definition of definitions) {
    const { value, backtrace } = definition;
    if (/^[^=]*\(|#/.test(value)) {
      resolver.reporter.warnOnce(
        `The definition "${value}" is left out, as CMake leaves it out: a function-like macro or one with "#" ` +
          'is not portable on a command line. Put it in a header, or pass it as a compile option.',
        backtrace,
      );
    } else if (value.startsWith('-D')) usable.set(value.slice(2), { value: value.slice(2), backtrace });
    else if (!usable.has(value)) usable.set(value, definition);
  }
  return [...usable.values()].sort(byValue);
}

export function targetDefinitions(settings: Settings, language: Bytes): Item[] {
  const declared = withSystemDefinitions(
    settings,
    language,
    settings.resolver.compileDefinitions(settings.target, language),
  );
  const macro = exportMacro(settings);
  const all = macro
    ? [{ value: macro, backtrace: undefined }, ...declared.filter(({ value }) => value !== macro)]
    : declared;
  return all.some(({ value }) => MAY_BE_UNUSABLE.test(value))
    ? usableDefinitions(settings, all)
    : all.toSorted(byValue);
}

const PREPROCESSOR_OPTION = /^-(?:[DUI]|isystem|iquote|idirafter|include|imacros)/;

/** Those that decide what text a source has, each with its value. */
function preprocessorOptions(options: readonly Item[]): Item[] {
  const awaitsValue = (word = ''): boolean => PREPROCESSOR_OPTION.exec(word)?.[0] === word;
  return options.filter(({ value }, at) => PREPROCESSOR_OPTION.test(value) || awaitsValue(options[at - 1]?.value));
}

/** The standard and the compile options are those of `importer`, for which the target's C++ modules are compiled again. */
export function targetCompileFlags(settings: Settings, language: Bytes, importer = settings): CompileFlags {
  const { properties, resolver, target } = settings;
  const { trailingFlags, acceptedPattern, visibilityProperty } = settings.derived(compileVariables, language);
  const includes = resolver.includeDirectories(target, language);
  const flags = anonymous(
    joinFlags([
      languageFlags(
        settings,
        language,
        joinFlags([standardOption(importer, language), language === 'CUDA' && architectureFlags(settings, 'compile')]),
      ),
      moduleFolderFlags(settings, language),
      positionIndependenceFlags(settings, language),
      visibilityFlags(settings, language, visibilityProperty),
      trailingFlags,
      frameworkFlags(settings, language, includes),
    ]),
  );
  const own = anonymous(properties.get('COMPILE_FLAGS') ?? '');
  if (importer !== settings) appendAll(own, quoteItems(preprocessorOptions(resolver.compileOptions(target, language))));
  appendAll(own, quoteItems(resolver.compileOptions(importer.target, language)));
  appendAll(flags, acceptedPattern ? acceptedFlags(acceptedPattern, own) : own);
  const definitions = targetDefinitions(settings, language);
  appendAll(flags, anonymous(warningFlags(settings, language)));
  return { definitions, includes, flags };
}

/** Adds what a source, and then its file set, say about it. Returns `base` itself if that is nothing. */
export function withOwnFlags(
  base: CompileFlags,
  settings: Settings,
  language: Bytes,
  owners: readonly Properties[],
): CompileFlags {
  const [own] = owners;
  const items = (name: Bytes, from = owners): Item[] => from.flatMap((owner) => settings.items(name, language, owner));
  const definitions = usableDefinitions(
    settings,
    settings.perConfig('COMPILE_DEFINITIONS').flatMap((name) => items(name)),
  );
  const folders = items('INCLUDE_DIRECTORIES', owners.toReversed()).map(
    ({ value, backtrace }): [Bytes, Item['backtrace']] => [
      fullPath(value, settings.directory.sourceDir, settings.resolver.host),
      backtrace,
    ],
  );
  const includes = [...new Map(folders)].map(([value, backtrace]): IncludeDirectory => {
    return { value, backtrace, system: base.includes.some((each) => each.system && each.value === value) };
  });
  const flags = [
    ...anonymous(settings.evaluated('COMPILE_FLAGS', language, own)),
    ...quoteItems(items('COMPILE_OPTIONS')),
  ];
  // A source whose LANGUAGE is set may have an extension that would mislead the compiler.
  const explicitLanguage = anonymous(
    own.get('LANGUAGE') && settings.target.policies.isNew('CMP0119')
      ? settings.options(`CMAKE_${language}_COMPILE_OPTIONS_EXPLICIT_LANGUAGE`)
      : '',
  );
  if (definitions.length + includes.length + flags.length + explicitLanguage.length === 0) return base;
  return {
    ...base,
    definitions: [...base.definitions, ...definitions],
    ownDefinitions: definitions.length,
    includes: [...includes, ...base.includes],
    flags: [...explicitLanguage, ...base.flags, ...flags],
  };
}

/** With several configurations, CMAKE_INTDIR names the one at hand. It is sorted in among the source's own. */
export function commandDefinitions(
  { resolver }: Settings,
  { definitions, ownDefinitions = 0 }: CompileFlags,
): readonly Item[] {
  if (!resolver.project.traits.multiConfig) return definitions;
  const split = definitions.length - ownDefinitions;
  const folder = { value: `CMAKE_INTDIR="${resolver.config}"`, backtrace: undefined };
  return [...definitions.slice(0, split), ...[folder, ...definitions.slice(split)].sort(byValue)];
}

export function spellDefinitions(settings: Settings, language: Bytes, definitions: readonly Item[]): Bytes {
  if (definitions.length === 0) return '';
  const flag = settings.derived(compileVariables, language).defineFlag;
  const values = valuesOf(definitions);
  if (isPlainWord(flag + values.join(''))) return flag + values.join(` ${flag}`);
  const leading = flag.split(' ');
  const joined = leading.pop();
  const start = leading.map((word) => `${quoteForShell(word)} `).join('');
  return values.map((value) => start + quoteForShell(joined + value)).join(' ');
}

export function spellIncludes(settings: Settings, language: Bytes, includes: readonly IncludeDirectory[]): Bytes {
  const { includeFlag, systemFlag } = settings.derived(compileVariables, language);
  const spell = ({ value, system }: IncludeDirectory): Bytes =>
    (system ? systemFlag : includeFlag) + quotedFolder(value);
  return spellWithFrameworks(settings, language, includes, spell).join(' ');
}
