// FeatureSummary: reports of the features and packages that a project has and lacks.

import type { Bytes } from '../../base/bytes';
import { FatalError } from '../../diagnostics/errors';
import { expectArguments, MANY, type Parsed, parseKeywords, type Schema } from '../../language/keywords';
import { splitList, unique } from '../../language/values/lists';
import { isOff } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { report } from '../../model/messages';
import { allHold } from './conditions';

const SUMMARY_OPTIONS = {
  WHAT: 'list',
  FILENAME: 'value',
  APPEND: 'flag',
  VAR: 'value',
  INCLUDE_QUIET_PACKAGES: 'flag',
  FATAL_ON_MISSING_REQUIRED_PACKAGES: 'flag',
  DESCRIPTION: 'value',
  DEFAULT_DESCRIPTION: 'flag',
  QUIET_ON_EMPTY: 'flag',
} as const;

const PACKAGE_OPTIONS = { DESCRIPTION: 'value', URL: 'value', TYPE: 'value', PURPOSE: 'value' } as const;

const DEFAULTS = {
  FeatureSummary_PKG_TYPES: 'RUNTIME;OPTIONAL;RECOMMENDED;REQUIRED',
  FeatureSummary_REQUIRED_PKG_TYPES: 'REQUIRED',
  FeatureSummary_DEFAULT_PKG_TYPE: 'OPTIONAL',
};

interface Section {
  readonly title: Bytes;
  /** The global property that lists the features or packages. */
  readonly list: Bytes;
  readonly type?: Bytes;
}

function parse<const S extends Schema>(schema: S, args: readonly Bytes[], from = 0): Parsed<S> {
  const options = parseKeywords(schema, args.flatMap(splitList), from);
  if (options.rest.length > 0) throw new FatalError(`Unknown argument "${options.rest[0]}".`);
  return options;
}

/** What is known of a package or feature is in global properties, where find_package() adds to it. */
function fact(cx: Context, name: Bytes, key: string): Bytes {
  return cx.project.properties.get(`_CMAKE_${name}_${key}`) ?? '';
}

function setFact(cx: Context, name: Bytes, key: string, value: Bytes): void {
  cx.project.properties.set(`_CMAKE_${name}_${key}`, value);
}

/** By their names for WHAT. */
function sectionsOf(cx: Context): Map<Bytes, Section> {
  const sections = new Map<Bytes, Section>();
  for (const [features, state, packages, outcome] of [
    ['ENABLED_FEATURES', 'enabled', 'PACKAGES_FOUND', 'have been found'],
    ['DISABLED_FEATURES', 'disabled', 'PACKAGES_NOT_FOUND', 'have not been found'],
  ]) {
    sections.set(features, { title: `The following features have been ${state}:\n`, list: features });
    sections.set(packages, { title: `The following packages ${outcome}:\n`, list: packages });
    for (const type of cx.project.properties.list('FeatureSummary_PKG_TYPES')) {
      const kind = cx.project.properties.get(`FeatureSummary_${type}_DESCRIPTION`) || `${type} packages`;
      sections.set(`${type}_${packages}`, { title: `The following ${kind} ${outcome}:\n`, list: packages, type });
    }
  }
  return sections;
}

function entriesOf(cx: Context, { list, type }: Section, withQuiet: boolean): Bytes {
  const usual = cx.project.properties.get('FeatureSummary_DEFAULT_PKG_TYPE') ?? '';
  const types = cx.project.properties.list('FeatureSummary_PKG_TYPES');
  const required = cx.project.properties.list('FeatureSummary_REQUIRED_PKG_TYPES');
  const shown = unique(cx.project.properties.list(list)).filter((name) => {
    const own = fact(cx, name, 'TYPE') || usual;
    if (type && !types.includes(own))
      throw new FatalError(`The type ${own} of ${name} is not among the package types.`);
    const hidden = !required.includes(own) && !withQuiet && !isOff(fact(cx, name, 'QUIET'));
    return (type === undefined || own === type) && !hidden && isOff(fact(cx, name, 'TRANSITIVE_DEPENDENCY'));
  });
  const lines = shown.map((name) => {
    const [version, description, url] = ['REQUIRED_VERSION', 'DESCRIPTION', 'URL'].map((key) => fact(cx, name, key));
    const head = [name + (version && ` (required version ${version})`), description, url && `<${url}>`];
    return [`\n * ${head.filter(Boolean).join(', ')}`, ...splitList(fact(cx, name, 'PURPOSE'))].join('\n   ');
  });
  return lines.join('');
}

function featureSummary(args: readonly Bytes[], cx: Context): void {
  const options = parse(SUMMARY_OPTIONS, args);
  const { WHAT = [], DESCRIPTION = '' } = options;
  if (WHAT.length === 0) throw new FatalError('WHAT is needed.');
  const known = sectionsOf(cx);
  const everything = WHAT.length === 1 && WHAT[0] === 'ALL';
  const names = everything ? [...known.keys()].filter((name) => !name.startsWith('PACKAGES_')) : WHAT;
  const parts = names.map((name) => {
    const section = known.get(name);
    if (!section) throw new FatalError(`WHAT takes ALL alone, or some of ${[...known.keys()].join(', ')}.`);
    return { ...section, entries: entriesOf(cx, section, options.INCLUDE_QUIET_PACKAGES) };
  });

  let text: Bytes;
  if (parts.length > 1) {
    const filled = parts.filter((part) => part.entries).map((part) => `${part.title}${part.entries}\n`);
    text = [DESCRIPTION, ...filled].filter(Boolean).join('\n-- ');
  } else {
    const [{ title, entries }] = parts;
    const heading = options.DEFAULT_DESCRIPTION && !DESCRIPTION ? title : DESCRIPTION;
    text = entries || !options.QUIET_ON_EMPTY ? `${heading}${entries}\n` : '';
  }
  if (text || !options.QUIET_ON_EMPTY) {
    if (options.FILENAME) cx.files[options.APPEND ? 'append' : 'write'](cx.sourcePath(options.FILENAME), text);
    else if (!options.VAR) report(cx, 'STATUS', text);
    if (options.VAR) cx.set(options.VAR, text);
  }

  const required = cx.project.properties.list('FeatureSummary_REQUIRED_PKG_TYPES');
  const lacking = parts.filter(({ list, type }) => list === 'PACKAGES_NOT_FOUND' && required.includes(type ?? ''));
  const missing = lacking.map((part) => part.entries).join('');
  if (missing && options.FATAL_ON_MISSING_REQUIRED_PACKAGES)
    throw new FatalError(`Required packages are missing:${missing}`);
}

function setPackageProperties(args: readonly Bytes[], cx: Context): void {
  const [name, keyword] = args;
  if (keyword !== 'PROPERTIES') throw new FatalError("PROPERTIES must follow the package's name.");
  const options = parse(PACKAGE_OPTIONS, args, 2);
  for (const key of ['DESCRIPTION', 'URL'] as const) {
    const [earlier, value] = [fact(cx, name, key), options[key]];
    if (!value) continue;
    if (earlier && earlier !== value)
      cx.reporter.status(`The ${key} of ${name} changes from "${earlier}" to "${value}"`);
    setFact(cx, name, key, value);
  }
  if (options.PURPOSE) cx.project.properties.append(`_CMAKE_${name}_PURPOSE`, options.PURPOSE);
  const type = options.TYPE;
  if (!type) return;
  const types = cx.project.properties.list('FeatureSummary_PKG_TYPES');
  if (!types.includes(type)) throw new FatalError(`The TYPE "${type}" is not one of ${types.join(', ')}.`);
  if (types.indexOf(type) > types.indexOf(fact(cx, name, 'TYPE'))) setFact(cx, name, 'TYPE', type);
}

function addFeatureInfo(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 3, MANY, 'add_feature_info(<name> <condition> <description>)');
  const [name, conditions, description] = args;
  const enabled = conditions !== '' && allHold(cx, conditions, 'CMP0183');
  cx.project.properties.append(enabled ? 'ENABLED_FEATURES' : 'DISABLED_FEATURES', name);
  setFact(cx, name, 'DESCRIPTION', description);
}

function setPackageInfo(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, MANY, 'set_package_info(<name> <description> [<url> [<purpose>]])');
  ['DESCRIPTION', 'URL', 'PURPOSE'].forEach((key, index) => {
    if (args[index + 1]) setFact(cx, args[0], key, args[index + 1]);
  });
}

function printFeatures(what: string, description: string): (args: readonly Bytes[], cx: Context) => void {
  return (_, cx) => featureSummary(['WHAT', what, 'DESCRIPTION', description], cx);
}

const DEPRECATED_COMMANDS = [
  ['set_package_info', setPackageInfo, 'set_package_properties'],
  ['set_feature_info', setPackageInfo, 'add_feature_info'],
  ['print_enabled_features', printFeatures('ENABLED_FEATURES', 'Enabled features:'), 'feature_summary'],
  ['print_disabled_features', printFeatures('DISABLED_FEATURES', 'Disabled features:'), 'feature_summary'],
] as const;

export function featureSummaryModule({ project, runtime }: Context): void {
  for (const [name, value] of Object.entries(DEFAULTS)) {
    if (!project.properties.has(name)) project.properties.set(name, value);
  }
  runtime.define('feature_summary', featureSummary);
  runtime.define('set_package_properties', setPackageProperties);
  runtime.define('add_feature_info', addFeatureInfo);
  for (const [name, run, successor] of DEPRECATED_COMMANDS) {
    runtime.define(name, (args, cx: Context) => {
      cx.advise('deprecated', `${name}() is deprecated. Use ${successor}().`);
      run(args, cx);
    });
  }
}
