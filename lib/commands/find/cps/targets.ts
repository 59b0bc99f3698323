// Makes an imported target of each component of a CPS file.

import { type Bytes, lower, upper } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { isJsonArray, type Json, type JsonObject, sortedMembers } from '../../../language/json/parse';
import { unique } from '../../../language/values/lists';
import type { Context } from '../../../model/context';
import { FROM_CPS } from '../../../model/package-searches';
import { type CpsFile, componentsOf, objectAt, readJson, resolvePath, siblings, textAt, textsAt } from './file';
import { importModules } from './modules';

const TYPES: Readonly<Record<string, Bytes>> = {
  archive: 'STATIC',
  dylib: 'SHARED',
  module: 'MODULE',
  interface: 'INTERFACE',
  symbolic: 'INTERFACE',
};

const LANGUAGES: Readonly<Record<string, Bytes>> = {
  c: 'C',
  cpp: 'CXX',
  'c++': 'CXX',
  cxx: 'CXX',
  objc: 'OBJC',
  objcpp: 'OBJCXX',
  cuda: 'CUDA',
  hip: 'HIP',
  fortran: 'Fortran',
  swift: 'Swift',
};

const FILES = { location: 'IMPORTED_LOCATION', link_location: 'IMPORTED_IMPLIB', link_name: 'IMPORTED_SONAME' };

function languageOf(key: Bytes): Bytes | undefined {
  return Object.hasOwn(LANGUAGES, lower(key)) ? LANGUAGES[lower(key)] : undefined;
}

/** An attribute is one list for all languages, or a list for each. */
function includes(file: CpsFile, json: Json | undefined): Bytes[] {
  const lists = json !== undefined && isJsonArray(json) ? [['*', json] as const] : sortedMembers(objectAt(json));
  return lists.flatMap(([key, list]) => {
    const folders = textsAt(list).map((folder) => resolvePath(file, folder));
    if (key === '*') return folders;
    return languageOf(key) ? folders.map((folder) => `$<$<COMPILE_LANGUAGE:${languageOf(key)}>:${folder}>`) : [];
  });
}

/** A language's own value of a macro hides the one for all. */
function definitions(json: Json | undefined): Bytes[] {
  const groups = sortedMembers(objectAt(json)).filter(([key]) => key === '*' || languageOf(key));
  const names = unique(groups.flatMap(([, group]) => [...objectAt(group).keys()])).sort();
  return names.flatMap((name) => {
    const defining = groups.filter(([, group]) => objectAt(group).has(name));
    const special = defining.flatMap(([key]) => languageOf(key) ?? []);
    return defining.map(([key, group]) => {
      const value = objectAt(group).get(name);
      const text = value === null ? name : `${name}=${value}`;
      if (key !== '*') return `$<$<COMPILE_LANGUAGE:${languageOf(key)}>:${text}>`;
      return special.length > 0 ? `$<$<NOT:$<COMPILE_LANGUAGE:${special.join(',')}>>:${text}>` : text;
    });
  });
}

function usage(file: CpsFile, owner: Bytes, attributes: JsonObject): Record<Bytes, Bytes[]> {
  const targets = (key: Bytes): Bytes[] =>
    textsAt(attributes.get(key)).map((reference) => targetName(owner, reference));
  const features = textsAt(attributes.get('compile_features')).map(lower);
  const needsThreads = [...features, ...textsAt(attributes.get('link_features')).map(lower)].includes('threads');
  return {
    INTERFACE_INCLUDE_DIRECTORIES: includes(file, attributes.get('includes')),
    INTERFACE_COMPILE_DEFINITIONS: definitions(attributes.get('definitions')),
    INTERFACE_COMPILE_FEATURES: features
      .filter((feature) => /^c(?:\+\+)?[0-9]{2}$/.test(feature))
      .map((feature) => `${feature.startsWith('c++') ? 'cxx' : 'c'}_std_${feature.slice(-2)}`),
    INTERFACE_LINK_LIBRARIES: [
      ...(needsThreads ? ['Threads::Threads'] : []),
      ...targets('requires'),
      ...targets('compile_requires').map((target) => `$<COMPILE_ONLY:${target}>`),
      ...targets('link_requires').map((target) => `$<LINK_ONLY:${target}>`),
      ...textsAt(attributes.get('link_libraries')).map((item) =>
        item.startsWith('@prefix@') ? resolvePath(file, item) : item,
      ),
    ],
  };
}

/** Package:name, or :name within the same package. */
function targetName(owner: Bytes, reference: Bytes): Bytes {
  const colon = reference.indexOf(':');
  return colon < 0 ? reference : `${reference.slice(0, colon) || owner}::${reference.slice(colon + 1)}`;
}

function describe(
  cx: Context,
  file: CpsFile,
  owner: Bytes,
  target: Bytes,
  attributes: JsonObject,
  configuration?: Bytes,
): void {
  const append = (property: Bytes, values: readonly Bytes[]): void => {
    if (values.length > 0) cx.invoke('set_property', 'TARGET', target, 'APPEND', 'PROPERTY', property, ...values);
  };
  const suffix = configuration ? `_${upper(configuration)}` : '';
  for (const [property, values] of Object.entries(usage(file, owner, attributes)))
    append(property, configuration ? values.map((value) => `$<$<CONFIG:${configuration}>:${value}>`) : values);
  for (const [key, property] of Object.entries(FILES)) {
    const path = textAt(attributes.get(key));
    if (path) cx.invoke('set_property', 'TARGET', target, 'PROPERTY', property + suffix, resolvePath(file, path));
  }
  append(
    `IMPORTED_LINK_DEPENDENT_LIBRARIES${suffix}`,
    textsAt(attributes.get('dyld_requires')).map((each) => targetName(owner, each)),
  );
  const modules = textAt(attributes.get('cpp_module_metadata'));
  if (modules && configuration) importModules(cx, target, resolvePath(file, modules), configuration);
}

/** The attributes of each component by configuration, from the files named <stem>@<configuration>.cps. */
function configurationFiles(
  cx: Context,
  file: CpsFile,
  owner: Bytes,
): [configuration: Bytes, components: JsonObject][] {
  return siblings(cx, file.path, /^@.*\.cps$/).flatMap((path): [Bytes, JsonObject][] => {
    const data = readJson(cx, path);
    if (typeof data === 'string') throw new UserError(`Cannot use "${path}": ${data}.`);
    if (textAt(data.get('name')) !== owner) return [];
    const [configuration, components] = [textAt(data.get('configuration')), objectAt(data.get('components'))];
    const stranger = [...components.keys()].find((name) => !componentsOf(file).has(name));
    if (!configuration) throw new UserError(`"${path}" does not name its configuration.`);
    if (stranger)
      throw new UserError(`"${path}" describes the component ${stranger}, which "${file.path}" does not have.`);
    return [[configuration, components]];
  });
}

function addTarget(cx: Context, target: Bytes, type: Bytes): void {
  // Whatever the project's policies, a configuration is chosen among those that the package offers.
  cx.invoke('cmake_policy', 'PUSH');
  cx.invoke('cmake_policy', 'SET', 'CMP0200', 'NEW');
  try {
    cx.invoke('add_library', target, type, 'IMPORTED');
  } finally {
    cx.invoke('cmake_policy', 'POP');
  }
}

export function importComponents(cx: Context, file: CpsFile, main: CpsFile, owner: Bytes): void {
  const apart = configurationFiles(cx, file, owner);
  const preferred = textsAt(main.data.get('configurations')).map(upper);
  const license =
    textAt(file.data.get('default_license')) ??
    textAt(main.data.get('default_license')) ??
    textAt(main.data.get('license'));
  for (const [name, json] of sortedMembers(componentsOf(file))) {
    const [target, attributes] = [`${owner}::${name}`, objectAt(json)];
    const type = lower(textAt(attributes.get('type')) ?? '');
    if (cx.hasTarget(target)) continue;
    if (!Object.hasOwn(TYPES, type)) {
      cx.warn(`The component ${name} in "${file.path}" is left out, as its type "${type}" is not that of a library.`);
      continue;
    }
    addTarget(cx, target, TYPES[type]);
    describe(cx, file, owner, target, attributes);
    const variants = [
      ...sortedMembers(objectAt(attributes.get('configurations'))),
      ...apart
        .filter(([, components]) => components.has(name))
        .map(([each, components]) => [each, components.get(name)] as const),
    ];
    for (const [configuration, variant] of variants)
      describe(cx, file, owner, target, objectAt(variant), configuration);
    const offered = variants.map(([configuration]) => upper(configuration));
    const properties = {
      IMPORTED_CONFIGURATIONS: unique([...preferred.filter((each) => offered.includes(each)), ...offered]).join(';'),
      [FROM_CPS]: 'ON',
      SPDX_LICENSE: textAt(attributes.get('license')) ?? license,
    };
    for (const [property, value] of Object.entries(properties))
      if (value) cx.invoke('set_property', 'TARGET', target, 'PROPERTY', property, value);
    const made = cx.directory.findTarget(target);
    if (made) made.symbolic = type === 'symbolic';
  }
}

/** The package's own name is a target for its default components. */
export function importDefaults(cx: Context, main: CpsFile, owner: Bytes): void {
  const defaults = textsAt(main.data.get('default_components')).map((name) => `${owner}::${name}`);
  if (defaults.length === 0 || cx.hasTarget(owner)) return;
  addTarget(cx, owner, TYPES.interface);
  cx.invoke('set_property', 'TARGET', owner, 'PROPERTY', 'INTERFACE_LINK_LIBRARIES', ...defaults);
}
