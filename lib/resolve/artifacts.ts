// The names and places of the files that a target makes, or that an imported one stands for.

import type { Bytes } from '../base/bytes';
import { absolute, basename, dirname } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import type { FileName } from '../genex/context';
import { hasGenex } from '../genex/parse';
import { fullPath } from '../language/values/file-names';
import { type BundleKind, bundleKind } from '../model/bundles';
import type { Directory } from '../model/directory';
import type { Target, TargetType } from '../model/target';
import { exportsSymbols, isDllPlatform, isLinked } from '../model/target-kinds';
import { importedFile, importedProperty } from './imported';
import type { Artifacts } from './resolver';
import { linkLanguage } from './sources/languages';
import { evaluateProperty, perDirectory, type Query, type ResolverState, remembered, rememberedAcyclic } from './state';

type OutputKind = 'ARCHIVE' | 'LIBRARY' | 'RUNTIME';

/** The middle of CMAKE_<...>_PREFIX and CMAKE_<...>_SUFFIX. */
const AFFIX_VARIABLES: Partial<Record<TargetType, Bytes>> = {
  EXECUTABLE: 'EXECUTABLE',
  STATIC_LIBRARY: 'STATIC_LIBRARY',
  SHARED_LIBRARY: 'SHARED_LIBRARY',
  MODULE_LIBRARY: 'SHARED_MODULE',
};

function outputKind(target: Target): OutputKind {
  if (target.type === 'STATIC_LIBRARY') return 'ARCHIVE';
  const isDll = target.type === 'SHARED_LIBRARY' && isDllPlatform(target.directory);
  return isDll || target.type === 'EXECUTABLE' ? 'RUNTIME' : 'LIBRARY';
}

/** The properties that name a kind of output and its folder in one configuration, in order of precedence. */
interface NamingProperties {
  readonly name: readonly Bytes[];
  readonly folder: readonly Bytes[];
  readonly postfix: Bytes;
}

const namingProperties: Query<OutputKind, NamingProperties> = remembered(({ upperConfig: config }, kind) => ({
  name: [
    `${kind}_OUTPUT_NAME_${config}`,
    `${kind}_OUTPUT_NAME`,
    `OUTPUT_NAME_${config}`,
    `${config}_OUTPUT_NAME`,
    'OUTPUT_NAME',
  ],
  folder: [`${kind}_OUTPUT_DIRECTORY_${config}`, `${kind}_OUTPUT_DIRECTORY`],
  postfix: `${config}_POSTFIX`,
}));

function firstProperty(state: ResolverState, target: Target, names: readonly Bytes[]): Bytes | undefined {
  const name = names.find((each) => target.properties.has(each));
  return name && evaluateProperty(state, target, name);
}

/** `properties` are that for the configuration, and that for all. */
function outputDirectory(state: ResolverState, target: Target, properties: readonly Bytes[]): Bytes {
  const { directory } = target;
  const chosen =
    firstProperty(state, target, properties) ??
    directory.text(target.type === 'EXECUTABLE' ? 'EXECUTABLE_OUTPUT_PATH' : 'LIBRARY_OUTPUT_PATH');
  const folder = chosen === '' ? directory.binaryDir : fullPath(chosen, directory.binaryDir, state.host);
  if (!state.project.traits.multiConfig) return folder;
  // With a property for the configuration, or with any expression, the project keeps configurations apart itself.
  const isExact = target.properties.has(properties[0]) || hasGenex(target.properties.get(properties[1]) ?? '');
  return isExact ? folder : absolute(state.config, folder);
}

interface Affix {
  readonly variable: Bytes;
  readonly text: Bytes;
  /** Whether a language has its own. */
  readonly varies: boolean;
}

/** `kind` is from AFFIX_VARIABLES. */
function affixesOf(directory: Directory, kind: Bytes): Record<'PREFIX' | 'SUFFIX', Affix> {
  const read = (variable: Bytes): Affix => ({
    variable,
    text: directory.text(variable),
    varies: directory.project.languages.some((language) => directory.get(`${variable}_${language}`) !== undefined),
  });
  return { PREFIX: read(`CMAKE_${kind}_PREFIX`), SUFFIX: read(`CMAKE_${kind}_SUFFIX`) };
}

function affix(state: ResolverState, target: Target, part: 'PREFIX' | 'SUFFIX', isImport: boolean): Bytes {
  const own = target.properties.get(isImport ? `IMPORT_${part}` : part);
  if (own !== undefined) return own;
  const { directory } = target;
  const kind = isImport ? 'IMPORT_LIBRARY' : (AFFIX_VARIABLES[target.type] ?? '');
  const { variable, text, varies } = perDirectory(state, affixesOf, directory, kind)[part];
  return (varies && !target.imported ? directory.get(`${variable}_${linkLanguage(state, target)}`) : undefined) ?? text;
}

/** Without any version. */
function plainName(state: ResolverState, target: Target, isImport: boolean): FileName {
  const naming = namingProperties(state, isImport ? 'ARCHIVE' : outputKind(target));
  const prefix = affix(state, target, 'PREFIX', isImport);
  const base = firstProperty(state, target, naming.name) || target.name;
  const postfix = evaluateProperty(state, target, naming.postfix) ?? '';
  const suffix = affix(state, target, 'SUFFIX', isImport);
  if (target.imported) {
    // Only the path needs a location, which an imported target may lack.
    let location: Bytes | undefined;
    return {
      prefix,
      base,
      postfix,
      suffix,
      get path() {
        location ??= importedFile(state, target, isImport);
        return location;
      },
    };
  }
  const folder = outputDirectory(state, target, naming.folder);
  const name = { path: absolute(prefix + base + postfix + suffix, folder), prefix, base, postfix, suffix };
  const kind = bundleKind(target);
  return kind ? inBundle(state, target, kind, name, folder) : name;
}

const BUNDLE_EXTENSIONS = { application: 'app', framework: 'framework', plugin: 'bundle' };

/** `plain` is the name that the file would have directly in `parent`. */
function inBundle(state: ResolverState, target: Target, kind: BundleKind, plain: FileName, parent: Bytes): FileName {
  const { properties } = target;
  const { base } = plain;
  const stem = kind === 'application' ? plain.prefix + base + plain.suffix : base;
  const name = `${stem}.${properties.get('BUNDLE_EXTENSION') || BUNDLE_EXTENSIONS[kind]}`;
  const folder = absolute(name, parent);
  if (kind === 'framework') {
    const contents = `${folder}/Versions/${properties.get('FRAMEWORK_VERSION') ?? properties.get('VERSION') ?? 'A'}`;
    const own = properties.get(`FRAMEWORK_MULTI_CONFIG_POSTFIX_${state.upperConfig}`);
    const postfix = (state.project.traits.multiConfig && own) || '';
    const path = `${contents}/${base}${postfix}`;
    return { path, prefix: `${name}/`, base, postfix, suffix: '', bundle: { kind, folder, contents } };
  }
  const bundle = { kind, folder, contents: `${folder}/Contents` };
  const inside = `${bundle.contents}/MacOS/${stem}`;
  if (kind === 'application') return { ...plain, path: inside, postfix: '', bundle };
  return { ...plain, path: inside + plain.postfix, prefix: `${name}/Contents/MacOS/`, suffix: '', bundle };
}

function hasSoname(state: ResolverState, { type, properties, directory }: Target): boolean {
  if (type !== 'SHARED_LIBRARY' || properties.isOn('NO_SONAME')) return false;
  return state.project.languages.some((language) => directory.get(`CMAKE_SHARED_LIBRARY_SONAME_${language}_FLAG`));
}

/** What the names of the file and of its soname link add to the plain one. */
function versionEndings(state: ResolverState, target: Target): [file: Bytes, soname: Bytes] {
  const version = target.properties.get('VERSION');
  if (target.type === 'EXECUTABLE') return [version ? `-${version}` : '', ''];
  if (!hasSoname(state, target) || bundleKind(target) || target.directory.isOn('CMAKE_PLATFORM_NO_VERSIONED_SONAME'))
    return ['', ''];
  const soversion = target.properties.get('SOVERSION');
  const ending = (text: Bytes | undefined): Bytes => (text === undefined ? '' : `.${text}`);
  return [ending(version ?? soversion), ending(soversion ?? version)];
}

const unversionedFile: Query<Target, FileName> = rememberedAcyclic('file name', (state, target) => {
  const name = plainName(state, target, false);
  const soversion = target.properties.get('SOVERSION');
  if (target.imported || !soversion || target.type !== 'SHARED_LIBRARY' || !isDllPlatform(target.directory))
    return name;
  const versioned = target.properties.has('DLL_NAME_WITH_SOVERSION')
    ? target.properties.isOn('DLL_NAME_WITH_SOVERSION')
    : target.directory.isOn('CMAKE_SHARED_LIBRARY_NAME_WITH_VERSION');
  if (!versioned) return name;
  const stem = name.path.slice(0, name.path.length - name.suffix.length);
  return { ...name, path: `${stem}-${soversion}${name.suffix}` };
});

/** On Apple's systems, a library's version comes before its suffix. */
function withEnding({ type, directory }: Target, { path, suffix }: FileName, ending: Bytes): Bytes {
  if (ending === '' || type === 'EXECUTABLE' || !directory.isOn('APPLE')) return path + ending;
  return path.slice(0, path.length - suffix.length) + ending + suffix;
}

export function mainFile(state: ResolverState, target: Target): FileName {
  const name = unversionedFile(state, target);
  const ending = target.imported ? '' : versionEndings(state, target)[0];
  return ending === '' ? name : { ...name, path: withEnding(target, name, ending) };
}

export const importFile: Query<Target, FileName | undefined> = rememberedAcyclic('import library', (state, target) =>
  (target.type === 'SHARED_LIBRARY' || exportsSymbols(target)) && isDllPlatform(target.directory)
    ? plainName(state, target, true)
    : undefined,
);

/** The name under which the dynamic loader looks for a shared library; empty if that is not known. */
export const soname: Query<Target, Bytes> = remembered((state, target) => {
  if (target.imported) return importedProperty(state, target, 'IMPORTED_SONAME') ?? '';
  return basename(artifacts(state, target).sonameFile ?? artifacts(state, target).file);
});

export function sonameFile(state: ResolverState, target: Target): Bytes {
  return `${dirname(mainFile(state, target).path)}/${basename(soname(state, target))}`;
}

export const artifacts: Query<Target, Artifacts> = remembered((state, target) => {
  if (!AFFIX_VARIABLES[target.type] && target.type !== 'UNKNOWN_LIBRARY') {
    throw new UserError(`Target "${target.name}" makes no executable or library file.`, target.backtrace);
  }
  const name = unversionedFile(state, target);
  const { path: namelink, bundle } = name;
  const importLibrary = importFile(state, target)?.path;
  if (target.imported) return { file: namelink, namelink, sonameFile: undefined, importLibrary };
  const [fileEnding, sonameEnding] = versionEndings(state, target);
  const sonamePath = hasSoname(state, target) ? withEnding(target, name, sonameEnding) : undefined;
  const mayExport = isLinked(target) && isDllPlatform(target.directory);
  const possibleImportLibrary = mayExport ? plainName(state, target, true).path : importLibrary;
  const file = withEnding(target, name, fileEnding);
  return { file, namelink, sonameFile: sonamePath, importLibrary, possibleImportLibrary, bundle };
});
