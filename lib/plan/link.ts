// The step that links or archives a target, with its build events and version links.

import type { Bytes } from '../host/bytes';
import { basename, dirname, isWithin, relative } from '../host/paths';
import { joinShellWords, quoteForShell } from '../host/shell';
import { unique } from '../language/lists';
import type { TargetType } from '../model/target';
import type { Artifacts } from '../resolve/resolver';
import { buildToolText, linkText } from './build-tool-text';
import { type CommandLine, type Fragment, literal, path, raw, words } from './command';
import { languageFlags } from './compile-flags';
import { buildEventsOf, eventInvocations, joinsJobServer } from './custom-command';
import {
  buildOnlyLinkFlags,
  libraryItems,
  librarySearchFlags,
  linkerDepfile,
  linkFlags,
  moduleDefinitionFiles,
} from './link-flags';
import { bindRule, fillRule, ruleTemplates, targetValues, type Values, withLaunchers } from './rule';
import { joinFlags, type Settings, valuesOf } from './settings';
import type { Profile, Step } from './step';

const KINDS = {
  EXECUTABLE: { rule: 'LINK_EXECUTABLE', noun: 'executable' },
  SHARED_LIBRARY: { rule: 'CREATE_SHARED_LIBRARY', noun: 'shared library' },
  MODULE_LIBRARY: { rule: 'CREATE_SHARED_MODULE', noun: 'shared module' },
  STATIC_LIBRARY: { rule: 'CREATE_STATIC_LIBRARY', noun: 'static library' },
} as const;
type LinkedType = keyof typeof KINDS;

/** Half of what Linux allows one argument, which a whole command is to `sh -c`. */
const LONGEST_INLINE = 64 * 1024;

export function hasLinkStep(type: TargetType): type is LinkedType {
  return type in KINDS;
}

function templatesOf(settings: Settings, language: Bytes, type: LinkedType): Bytes[] {
  const { directory } = settings;
  const variable = (rule: Bytes): Bytes => {
    const name = `CMAKE_${language}_${rule}`;
    return settings.optimizesAtLinkTime(language) && directory.get(`${name}_IPO`) ? `${name}_IPO` : name;
  };
  const whole = variable(KINDS[type].rule);
  if (type !== 'STATIC_LIBRARY' || directory.get(whole)) return ruleTemplates(settings, whole);
  return [...ruleTemplates(settings, variable('ARCHIVE_CREATE')), ...directory.list(variable('ARCHIVE_FINISH'))];
}

function printedLength(fragments: readonly Fragment[], buildRoot: Bytes): number {
  let length = 0;
  for (const fragment of fragments) {
    if (fragment.kind === 'shared') continue;
    const shortened = fragment.kind === 'path' && isWithin(fragment.text, buildRoot);
    length += fragment.text.length - (shortened ? buildRoot.length : -1);
  }
  return length;
}

function librariesOf(settings: Settings, language: Bytes): Fragment[] {
  if (settings.target.type === 'STATIC_LIBRARY') return [];
  const { generator } = settings.resolver.project;
  // CMake hands a library's text to Ninja unescaped, so projects write `$$` there.
  const text = (value: Bytes): Bytes =>
    generator === 'Ninja' ? value.replaceAll('$$', '$') : linkText(value, generator);
  return [
    ...librarySearchFlags(settings, language).map(({ value }) => raw(value)),
    ...libraryItems(settings, language).map(({ kind, value }) => (kind === 'path' ? path(value) : raw(text(value)))),
  ];
}

/** Placeholders for the names and the version of what is linked. */
function namingValues(settings: Settings, language: Bytes, artifacts: Artifacts): Values {
  const { directory, properties, resolver, target } = settings;
  const { file, sonameFile, possibleImportLibrary } = artifacts;
  const sonameFlag = directory.text(`CMAKE_SHARED_LIBRARY_SONAME_${language}_FLAG`);
  const hasSoname = target.type === 'SHARED_LIBRARY' && sonameFlag !== '' && !properties.isOn('NO_SONAME');
  const [, major = '0', minor = '0'] = /^(\d+)(?:\.(\d+))?/.exec(properties.get('VERSION') ?? '') ?? [];
  const objectDirectory = [path(resolver.objectDirectory(target))];
  return {
    TARGET: [path(file)],
    TARGET_QUOTED: [path(file)],
    TARGET_UNQUOTED: [path(file)],
    TARGET_BASE: [path(file.replace(/\.[^./]*$/, ''))],
    TARGET_IMPLIB: possibleImportLibrary ? [path(possibleImportLibrary)] : '',
    SONAME_FLAG: hasSoname ? sonameFlag : '',
    TARGET_SONAME: hasSoname ? quoteForShell(basename(sonameFile ?? file)) : '',
    TARGET_INSTALLNAME_DIR: '',
    TARGET_VERSION_MAJOR: String(Number(major)),
    TARGET_VERSION_MINOR: String(Number(minor)),
    OBJECT_DIR: objectDirectory,
    TARGET_SUPPORT_DIR: objectDirectory,
    MANIFESTS: '',
  };
}

/** `inputs` holds <OBJECTS> and <LINK_LIBRARIES>. */
function linkCommands(
  settings: Settings,
  language: Bytes,
  type: LinkedType,
  cwd: Bytes,
  inputs: Values,
): CommandLine[] {
  const { directory, properties, resolver, target } = settings;
  const artifacts = resolver.artifacts(target);
  const isArchive = type === 'STATIC_LIBRARY';
  const compileFlags = buildToolText(languageFlags(settings, language));
  const flags: Values = {
    FLAGS: type === 'EXECUTABLE' ? compileFlags : '',
    LANGUAGE_COMPILE_FLAGS: compileFlags,
    LINK_FLAGS: joinFlags([
      linkText(joinFlags(valuesOf(linkFlags(settings, language))), resolver.project.generator),
      !isArchive && buildOnlyLinkFlags(settings, language, cwd),
    ]),
  };
  const layers = [inputs, flags, namingValues(settings, language, artifacts), targetValues(settings, language)];
  const commands: CommandLine[] = withLaunchers(
    templatesOf(settings, language, type),
    settings.inherited('RULE_LAUNCH_LINK', language),
    isArchive ? '' : joinShellWords(valuesOf(settings.items(`${language}_LINKER_LAUNCHER`, language))),
  ).map((template) => fillRule(bindRule(template, settings, 'LINK', ...layers)));
  // An archiver adds to an archive, which would keep the objects of sources that are gone.
  if (isArchive) return [[raw('rm -f '), path(artifacts.file)], ...commands];
  const check = properties.isOn('LINK_WHAT_YOU_USE') && settings.options('CMAKE_LINK_WHAT_YOU_USE_CHECK');
  if (check && directory.get(`CMAKE_${language}_LINK_WHAT_YOU_USE_FLAG`)) {
    commands.push([raw(`{ ${check} `), literal(artifacts.file), raw(' || true; }')]);
  }
  return commands;
}

export interface LinkInputs {
  readonly objects: readonly Bytes[];
  readonly orderOnly: readonly Bytes[];
  readonly cwd: Bytes;
}

export function planLink(
  settings: Settings,
  profile: Profile,
  type: LinkedType,
  { objects, orderOnly, cwd }: LinkInputs,
): Step {
  const { directory, properties, resolver, target } = settings;
  const buildRoot = resolver.project.binaryDir;
  const language = resolver.linkLanguage(target);
  const { file, sonameFile, namelink, importLibrary, possibleImportLibrary = file } = resolver.artifacts(target);
  // Build tools make the folders of declared outputs only.
  if (dirname(possibleImportLibrary) !== dirname(file))
    resolver.host.files.makeDirectory(dirname(possibleImportLibrary));

  const objectFiles = objects.map(path);
  const libraries = librariesOf(settings, language);
  const all = [...objectFiles, ...libraries];
  const isAskedFor = profile.responseFileSwitches?.(language).some((name) => directory.isOn(name));
  const isLong = printedLength(all, buildRoot) > LONGEST_INLINE;
  const responseFlag = (type !== 'STATIC_LIBRARY' && directory.get(`CMAKE_${language}_RESPONSE_FILE_LINK_FLAG`)) || '@';
  const responseFile =
    isAskedFor || isLong
      ? { path: `${resolver.objectDirectory(target)}/link.rsp`, content: { line: words(all), cwd } }
      : undefined;
  const link = linkCommands(settings, language, type, cwd, {
    OBJECTS: responseFile ? [raw(responseFlag), path(responseFile.path)] : words(objectFiles),
    LINK_LIBRARIES: responseFile ? '' : words(libraries),
  });

  // Each name points at the one before it: libfoo.so at libfoo.so.1, and that at libfoo.so.1.2.
  const names = unique([file, sonameFile ?? file, namelink]);
  const symlinks = names
    .slice(1)
    .map((name, index) => words([raw('ln -sfn --'), literal(basename(names[index])), path(name)]));

  const { before, after } = buildEventsOf(settings);
  const allEvents = [...before, ...after];
  const byproducts = unique(allEvents.flatMap((event) => event.byproducts));
  const dependencies = type === 'STATIC_LIBRARY' ? [] : resolver.linkLine(target).dependencies;
  return {
    kind: 'link',
    commands: [
      ...eventInvocations(settings, before),
      ...[...link, ...symlinks].map((line) => ({ line, cwd })),
      ...eventInvocations(settings, after),
    ],
    outputs: importLibrary ? [...names, importLibrary] : names,
    byproducts,
    inputs: unique([...objects, ...dependencies, ...moduleDefinitionFiles(settings)]),
    orderOnly,
    phony: false,
    // The paths in it start from where the linker ran, which a later command may not.
    depfile: after.length === 0 ? linkerDepfile(settings, language) : undefined,
    restat: byproducts.length > 0,
    pool: allEvents.some((event) => event.declared.usesTerminal)
      ? 'console'
      : properties.get('JOB_POOL_LINK') || undefined,
    jobServer: allEvents.some(joinsJobServer),
    responseFile,
    description: `Linking ${language} ${KINDS[type].noun} ${isWithin(namelink, buildRoot) ? relative(buildRoot, namelink) : namelink}`,
    target,
    backtrace: target.backtrace,
  };
}
