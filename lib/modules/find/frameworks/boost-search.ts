// Finds a Boost that has no package files.

import { type Bytes, upper } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import { unique } from '../../../language/values/lists';
import { compareVersions } from '../../../language/values/truth';
import type { Finder, Where } from '../finder';
import { checkVersion } from '../standard-args';
import { boostDependencies, boostLibraryNames, isAllowed } from './boost-names';

const CONFIGURATIONS = ['RELEASE', 'DEBUG'];

/** What a search for the headers depends on, and what one for the libraries does besides. */
const HEADER_SETTINGS =
  'BOOST_ROOT BOOSTROOT Boost_ROOT BOOST_INCLUDEDIR Boost_NO_SYSTEM_PATHS Boost_ADDITIONAL_VERSIONS';
const LIBRARY_SETTINGS = `Boost_INCLUDE_DIR BOOST_LIBRARYDIR Boost_COMPILER Boost_ARCHITECTURE Boost_THREADAPI Boost_NAMESPACE
  Boost_USE_STATIC_LIBS Boost_USE_STATIC_RUNTIME Boost_USE_MULTITHREADED Boost_USE_DEBUG_PYTHON Boost_USE_STLPORT`;

/** The folders that a variable lists, or else the one of that name in the environment. */
function hint(finder: Finder, ...variables: Bytes[]): Bytes[] {
  const given = finder.folders(variables);
  return given.length > 0 ? given : finder.folders(variables.map((variable) => `$${variable}`));
}

export function boostRoots(finder: Finder): Bytes[] {
  return hint(finder, 'BOOST_ROOT', 'BOOSTROOT', 'Boost_ROOT');
}

export function setBoostVersion(finder: Finder, version: Bytes): void {
  const [major, minor, patch] = version.split('.').map(Number);
  const macro = String(major * 100000 + minor * 100 + patch);
  finder.setVersionParts(version, 'Boost_VERSION_MAJOR Boost_VERSION_MINOR Boost_VERSION_PATCH');
  finder.setVersionParts(version, 'Boost_MAJOR_VERSION Boost_MINOR_VERSION Boost_SUBMINOR_VERSION');
  finder.set({ Boost_VERSION_STRING: version, Boost_VERSION_MACRO: macro, Boost_VERSION_COUNT: '3' });
  finder.set({ Boost_LIB_VERSION: `${major}_${minor}${patch ? `_${patch}` : ''}` });
}

/** Forgets what an earlier search put into these entries, if the settings have changed since. What the user put there stays. */
function forgetIfChanged(finder: Finder, variables: readonly Bytes[], settings: string): () => void {
  const { cx } = finder;
  const signature = settings
    .split(/\s+/)
    .map((setting) => cx.text(setting))
    .join('|');
  const memory = (variable: Bytes): Bytes => `_${variable}_SEARCH`;
  const note = (variable: Bytes): Bytes => `${cx.text(variable)}|${signature}`;
  const sought = variables.filter((variable) => {
    const last = cx.get(memory(variable));
    if (last?.startsWith(`${cx.text(variable)}|`) && last !== note(variable)) cx.invoke('unset', variable, 'CACHE');
    return !cx.isTrue(variable);
  });
  return () => {
    for (const variable of sought) cx.setCache(memory(variable), note(variable), 'INTERNAL', 'How it was found.');
  };
}

function options({ cx }: Finder): Bytes[] {
  return cx.isTrue('Boost_NO_SYSTEM_PATHS') ? ['NO_CMAKE_SYSTEM_PATH', 'NO_SYSTEM_ENVIRONMENT_PATH'] : [];
}

function versionIn(finder: Finder, folder: Bytes | undefined): Bytes | undefined {
  const macro = Number(finder.macroVersion(`${folder}/boost/version.hpp`, 'BOOST_VERSION'));
  return macro ? [Math.floor(macro / 100000), Math.floor(macro / 100) % 1000, macro % 100].join('.') : undefined;
}

function findHeaders(finder: Finder): Bytes | undefined {
  const { cx } = finder;
  const hints = [
    ...hint(finder, 'BOOST_INCLUDEDIR'),
    ...boostRoots(finder).flatMap((root) => [`${root}/include`, root]),
  ];
  // A versioned layout keeps the headers in a folder such as include/boost-1_74.
  const prefixes = finder.folders('CMAKE_PREFIX_PATH $CMAKE_PREFIX_PATH CMAKE_SYSTEM_PREFIX_PATH');
  const numbered = (name: Bytes): Bytes => name.slice('boost-'.length).replaceAll('_', '.');
  const suffixes = unique(
    [...hints, ...prefixes.map((prefix) => `${prefix}/include`)].flatMap((folder) => cx.files.listIfReadable(folder)),
  )
    .filter((name) => /^boost[-_]1_[0-9_]+$/.test(name))
    .filter((name) => checkVersion(cx, 'Boost', `${numbered(name)}.0`.split('.').slice(0, 3).join('.')).suits)
    .sort((a, b) => compareVersions(numbered(b), numbered(a)));
  const remember = forgetIfChanged(finder, ['Boost_INCLUDE_DIR'], HEADER_SETTINGS);
  const includeDir = finder.path('Boost_INCLUDE_DIR', 'boost/config.hpp', {
    hints,
    suffixes,
    options: options(finder),
  });
  remember();
  return includeDir;
}

/** Once a library of a configuration has been found, the others come from its folder. */
function findVariant(finder: Finder, component: Bytes, configuration: Bytes, where: Where): Bytes | undefined {
  const { cx } = finder;
  const [variable, folderVariable] = [
    `Boost_${upper(component)}_LIBRARY_${configuration}`,
    `Boost_LIBRARY_DIR_${configuration}`,
  ];
  if (!isAllowed(finder, `Boost_USE_${configuration}_LIBS`)) return undefined;
  const remember = forgetIfChanged(finder, [variable, folderVariable], `${HEADER_SETTINGS} ${LIBRARY_SETTINGS}`);
  const folder = finder.value(folderVariable) ?? finder.value('Boost_LIBRARY_DIR');
  const names = boostLibraryNames(finder, component, configuration === 'DEBUG');
  const pinned = { ...where, hints: [folder], only: true, options: ['NAMES_PER_DIR', 'NO_CMAKE_FIND_ROOT_PATH'] };
  const file = finder.library(variable, names, folder ? pinned : where);
  if (file && !cx.isTrue(folderVariable))
    cx.setCache(folderVariable, dirname(file), 'PATH', "The folder of Boost's libraries.", true);
  cx.markAdvanced(folderVariable);
  remember();
  return file && cx.isTrue('Boost_REALPATH') ? cx.files.realPath(file) : file;
}

function findComponent(finder: Finder, component: Bytes, where: Where): Bytes[] {
  const base = `Boost_${upper(component)}`;
  const [found, foundDebug] = CONFIGURATIONS.map((configuration) =>
    findVariant(finder, component, configuration, where),
  );
  const [release, debug] = [found ?? foundDebug, foundDebug ?? found];
  finder.setEach([`${base}_FOUND`, `Boost_${component}_FOUND`], release ? 'ON' : 'OFF');
  if (!release || !debug) return [];
  const isPair = release !== debug && finder.cx.isTrue('CMAKE_BUILD_TYPE');
  finder.set({ [`${base}_LIBRARY_RELEASE`]: release, [`${base}_LIBRARY_DEBUG`]: debug });
  finder.setEach([`${base}_LIBRARY`, `${base}_LIBRARIES`], isPair ? ['optimized', release, 'debug', debug] : release);
  return [release, debug];
}

function importTargets(finder: Finder, includeDir: Bytes, components: readonly Bytes[], minor: number): void {
  const headers = { INTERFACE_INCLUDE_DIRECTORIES: includeDir };
  finder.importInterface('Boost::headers', headers);
  finder.importInterface('Boost::boost', { INTERFACE_LINK_LIBRARIES: 'Boost::headers' });
  for (const name of ['diagnostic_definitions', 'disable_autolinking']) finder.importInterface(`Boost::${name}`);
  finder.importInterface('Boost::dynamic_linking', { INTERFACE_COMPILE_DEFINITIONS: 'BOOST_ALL_DYN_LINK' });
  for (const component of components) {
    const [release, debug] = CONFIGURATIONS.map((each) => finder.value(`Boost_${upper(component)}_LIBRARY_${each}`));
    const needs = boostDependencies(component, minor).filter((each) => components.includes(each));
    const threads = component === 'thread' && finder.dependency('Threads') ? 'Threads::Threads' : undefined;
    const properties = {
      ...headers,
      IMPORTED_CONFIGURATIONS: CONFIGURATIONS,
      IMPORTED_LOCATION_RELEASE: release,
      IMPORTED_LOCATION_DEBUG: debug,
      IMPORTED_LINK_INTERFACE_LANGUAGES: 'CXX',
      INTERFACE_LINK_LIBRARIES: [...needs.map((each) => `Boost::${each}`), threads],
    };
    finder.importLibrary(
      `Boost::${component}`,
      release,
      properties,
      finder.value('Boost_USE_STATIC_LIBS') ? 'STATIC' : 'UNKNOWN',
    );
  }
}

export function searchBoost(finder: Finder): void {
  const { cx } = finder;
  for (const each of ['DEBUG_LIBS', 'RELEASE_LIBS', 'MULTITHREADED', 'DEBUG_RUNTIME'])
    finder.set({ [`Boost_USE_${each}`]: cx.get(`Boost_USE_${each}`) ?? true });
  finder.set({ Boost_NAMESPACE: finder.value('Boost_NAMESPACE') ?? 'boost' });
  const includeDir = findHeaders(finder);
  const version = versionIn(finder, includeDir);
  if (version) setBoostVersion(finder, version);
  finder.set({ Boost_VERSION: finder.value(cx.policy('CMP0093') ? 'Boost_VERSION_STRING' : 'Boost_VERSION_MACRO') });
  const minor = Number(version?.split('.')[1] ?? 0);
  const wanted = finder.wanted();
  // The map grows while it is walked, so what is needed comes after what was named.
  for (const [component] of wanted)
    for (const need of boostDependencies(component, minor)) if (!wanted.has(need)) wanted.set(need, false);
  const besideHeaders = includeDir
    ? ['lib', '../lib', 'stage/lib', '../../lib'].map((folder) => `${includeDir}/${folder}`)
    : [];
  const where = {
    hints: [
      ...hint(finder, 'BOOST_LIBRARYDIR'),
      ...boostRoots(finder).flatMap((root) => [`${root}/lib`, `${root}/stage/lib`]),
      ...besideHeaders,
    ],
    static: cx.isTrue('Boost_USE_STATIC_LIBS'),
    options: ['NAMES_PER_DIR', ...options(finder)],
  };
  const files = new Map([...wanted.keys()].map((component) => [component, findComponent(finder, component, where)]));
  const found = [...wanted.keys()].filter((component) => files.get(component)?.length);
  const verdict = { versionVariable: 'Boost_VERSION_STRING', handleComponents: true };
  const isFound = finder.withComponents(wanted, () => finder.conclude('Boost_INCLUDE_DIR', verdict));
  finder.set({
    Boost_INCLUDE_DIRS: cx.text('Boost_INCLUDE_DIR'),
    Boost_LIBRARY_DIRS: unique([...files.values()].flat().map(dirname)),
  });
  finder.set({
    Boost_LIBRARIES: isFound ? found.map((component) => cx.text(`Boost_${upper(component)}_LIBRARY`)) : '',
  });
  if (isFound && includeDir) importTargets(finder, includeDir, found, minor);
}
