// The step that links or archives a target, with its build events and version links.

import type { Bytes } from '../../base/bytes';
import { basename, isWithin, relativeIfWithin } from '../../base/paths';
import { unique } from '../../language/values/lists';
import type { TargetType } from '../../model/target';
import { hasBuildEvents } from '../../model/target-kinds';
import { type Fragment, literal, path, raw, words } from '../command';
import { buildEventsOf, eventInvocations, joinsJobServer } from '../custom';
import { linkText } from '../custom/build-tool-text';
import { targetVariable } from '../custom/target-variables';
import type { Settings } from '../settings';
import type { Step } from '../step';
import { libraryItems, librarySearchFlags, linkerDepfile, moduleDefinitionFiles } from './flags';
import { type LinkedType, linkCommands } from './rules';
import { manifests } from './system-flags';

const NOUNS: Readonly<Record<LinkedType, string>> = {
  EXECUTABLE: 'executable',
  SHARED_LIBRARY: 'shared library',
  MODULE_LIBRARY: 'shared module',
  STATIC_LIBRARY: 'static library',
};

/** Half of what Linux allows one argument, which a whole command is to `sh -c`. */
const LONGEST_INLINE = 64 * 1024;

const NONE: readonly never[] = [];

export function hasLinkStep(type: TargetType): type is LinkedType {
  return type in NOUNS;
}

export function isTooLong(fragments: readonly Fragment[], buildRoot: Bytes): boolean {
  const lengthOf = (shortens: boolean): number =>
    fragments.reduce((length, fragment) => {
      const isShortened = shortens && fragment.kind === 'path' && isWithin(fragment.text, buildRoot);
      return length + fragment.text.length - (isShortened ? buildRoot.length : -1);
    }, 0);
  return lengthOf(false) > LONGEST_INLINE && lengthOf(true) > LONGEST_INLINE;
}

function librariesOf(settings: Settings, language: Bytes): readonly Fragment[] {
  if (settings.target.type === 'STATIC_LIBRARY') return NONE;
  const { traits } = settings;
  // CMake hands a library's text to Ninja unescaped, so projects write `$$` there.
  const text = (value: Bytes): Bytes =>
    traits.linksWithoutShell ? linkText(value, traits) : value.replaceAll('$$', '$');
  return [
    ...librarySearchFlags(settings, language).map(({ value }) => raw(value)),
    ...libraryItems(settings, language).map(({ kind, value }) => (kind === 'path' ? path(value) : raw(text(value)))),
  ];
}

function responseFlag({ directory, target }: Settings, language: Bytes): Bytes {
  return (target.type !== 'STATIC_LIBRARY' && directory.get(`CMAKE_${language}_RESPONSE_FILE_LINK_FLAG`)) || '@';
}

function withBuildEvents(step: Step, settings: Settings): Step {
  const { before, after } = buildEventsOf(settings);
  const events = [...before, ...after];
  const byproducts = unique(events.flatMap((event) => event.byproducts));
  return {
    ...step,
    commands: [...eventInvocations(settings, before), ...step.commands, ...eventInvocations(settings, after)],
    byproducts,
    // The paths in it start from where the linker ran, which a later command may not.
    depfile: after.length === 0 ? step.depfile : undefined,
    restat: byproducts.length > 0,
    pool: events.some((event) => event.declared.usesTerminal) ? 'console' : step.pool,
    jobServer: events.some(joinsJobServer),
    variable: (name) => targetVariable(settings, name),
  };
}

export interface LinkInputs {
  readonly objects: readonly Bytes[];
  readonly orderOnly: readonly Bytes[];
  readonly cwd: Bytes;
}

export function planLink(settings: Settings, type: LinkedType, { objects, orderOnly, cwd }: LinkInputs): Step {
  const { directory, properties, resolver, target } = settings;
  const buildRoot = resolver.project.binaryDir;
  const language = resolver.linkLanguage(target);
  const artifacts = resolver.artifacts(target);
  const { file, sonameFile = file, namelink, importLibrary } = artifacts;

  const objectFiles = objects.map(path);
  const libraries = librariesOf(settings, language);
  const all = libraries.length === 0 ? objectFiles : [...objectFiles, ...libraries];
  const isAskedFor = settings.traits.responseFileSwitches(language).some((name) => directory.isOn(name));
  const responseFile =
    isAskedFor || isTooLong(all, buildRoot)
      ? { path: `${resolver.objectDirectory(target)}/link.rsp`, content: { line: words(all), cwd } }
      : undefined;
  const lines = linkCommands({
    settings,
    language,
    type,
    artifacts,
    cwd,
    objects: responseFile ? [raw(responseFlag(settings, language)), path(responseFile.path)] : words(objectFiles),
    libraries: responseFile ? NONE : words(libraries),
  });

  const listings = settings.traits.wantsInspection
    ? [
        {
          path: `${resolver.objectDirectory(target)}/link.txt`,
          lines: lines.slice(type === 'STATIC_LIBRARY' ? 1 : 0),
          cwd,
        },
      ]
    : undefined;

  // Each name points at the one before it: libfoo.so at libfoo.so.1, and that at libfoo.so.1.2.
  const outputs = file === namelink && file === sonameFile ? [file] : unique([file, sonameFile, namelink]);
  for (let at = 1; at < outputs.length; at++) {
    lines.push(words([raw('ln -sfn --'), literal(basename(outputs[at - 1])), path(outputs[at])]));
  }
  if (importLibrary) outputs.push(importLibrary);

  const depfile = linkerDepfile(settings, language);
  const others = [...moduleDefinitionFiles(settings), ...manifests(settings, language)];
  const dependencies = type === 'STATIC_LIBRARY' ? NONE : resolver.linkLine(target).dependencies;
  const step: Step = {
    kind: 'link',
    commands: lines.map((line) => ({ line, cwd })),
    outputs,
    byproducts: NONE,
    inputs: dependencies.length + others.length === 0 ? objects : unique([...objects, ...dependencies, ...others]),
    orderOnly,
    phony: false,
    depfile: depfile === undefined ? undefined : { format: 'gcc', path: depfile },
    restat: false,
    pool: properties.get('JOB_POOL_LINK') || undefined,
    jobServer: false,
    responseFile,
    listings,
    description: `Linking ${language} ${NOUNS[type]} ${relativeIfWithin(buildRoot, namelink)}`,
    target,
    backtrace: target.backtrace,
  };
  return hasBuildEvents(target) ? withBuildEvents(step, settings) : step;
}
