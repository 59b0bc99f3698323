// Adds the one step that runs moc and uic for a target, and the targets around it.

import type { Bytes } from '../../base/bytes';
import { addIfNew } from '../../base/collections';
import { basename, dirname, extension, isWithin, relative, withoutExtension } from '../../base/paths';
import type { Reporter } from '../../diagnostics/reporter';
import { isOn } from '../../language/values/truth';
import type { Autogen, CommonInfo, ToolLetters } from '../../model/autogen-info';
import type { Target } from '../../model/target';
import type { Resolver } from '../../resolve/resolver';
import { addCommand, addGeneratedSource, addUtility, dependOn, globalTarget, onlyIn } from './added';
import { folderChecksum, type Layout, layoutOf } from './layout';
import { HEADER_EXTENSIONS, isSkipped, type ScannedFile, scannedFiles, type Wanted } from './scanned-files';
import { mocSettings, uicSettings } from './settings';
import { findTool, type QtVersion, requireTool } from './tools';

const lettersOf = ({ moc, uic }: Wanted): ToolLetters => `${moc ? 'M' : 'm'}${uic ? 'U' : 'u'}`;

function headerEntries({ directory }: Target, headers: readonly ScannedFile[]): CommonInfo['HEADERS'] {
  const taken = new Set<Bytes>();
  return headers.map((header) => {
    const { path } = header;
    let name = `${folderChecksum(directory, path)}/moc_${withoutExtension(basename(path))}`;
    while (!addIfNew(taken, name)) name += `_${extension(path)}`;
    return [path, lettersOf(header), `${name}.cpp`];
  });
}

/** The names under which a form's header is likely to be included. */
function headersOf({ directory: { sourceDir } }: Target, { include }: Layout, form: Bytes): Bytes[] {
  const name = `ui_${withoutExtension(basename(form))}.h`;
  const folder = isWithin(form, sourceDir) ? relative(sourceDir, dirname(form)) : '';
  return folder === '' ? [`${include}/${name}`] : [`${include}/${name}`, `${include}/${folder}/${name}`];
}

/**
 * Which files the step makes is known only when it runs, and Ninja would see too late that one of them has changed.
 * So the step also has a stamp for each of `paths`, which it touches only then.
 */
function stampsFor({ directory }: Target, { state, suffix }: Layout, paths: readonly Bytes[]): Record<Bytes, Bytes> {
  if (directory.project.traits.rereadsTimes) return {};
  const stampOf = (path: Bytes): Bytes =>
    `${state}/${folderChecksum(directory, path)}_${basename(path)}${suffix}.stamp`;
  return Object.fromEntries(paths.map((path) => [path, stampOf(path)]));
}

function parallelOf({ properties }: Target): number {
  const text = properties.get('AUTOGEN_PARALLEL') || 'AUTO';
  return text === 'AUTO' ? 0 : Math.max(Number.parseInt(text, 10) || 1, 1);
}

function addIncludeFolder({ backtrace, directory, properties, systemIncludes }: Target, layout: Layout): void {
  const entry = { value: layout.include, backtrace };
  const choice = properties.get('AUTOGEN_USE_SYSTEM_INCLUDE');
  const isSystem = choice === undefined ? directory.policies.isNew('CMP0151') : isOn(choice);
  properties.add('INCLUDE_DIRECTORIES', entry, !isSystem);
  if (isSystem) systemIncludes.push(entry);
}

interface Configured {
  readonly resolver: Resolver;
  readonly autogen: Omit<Autogen, 'prerequisites' | 'isFirst'>;
  /** What the build makes, of the files that the step reads. */
  readonly generated: readonly Bytes[];
  /** What the programs' running depends on. */
  readonly tools: readonly Bytes[];
}

function configuredFor(
  resolver: Resolver,
  target: Target,
  wanted: Wanted,
  version: QtVersion,
  reporter: Reporter,
): Configured {
  const { directory } = target;
  const layout = layoutOf(target, resolver.config);
  const moc = wanted.moc ? requireTool(resolver, target, 'moc', version) : undefined;
  const uic = wanted.uic ? findTool(resolver, target, 'uic', version) : undefined;
  const files = scannedFiles(resolver, target, wanted, reporter);
  const compiled = resolver.sources(target).flatMap(({ kind, path }) => (kind === 'compiled' ? [path] : []));
  const forms = resolver
    .sources(target)
    .filter((each) => wanted.uic && extension(each.path) === 'ui' && !isSkipped(each.properties, 'uic'));
  const verbose = directory.text('CMAKE_AUTOGEN_VERBOSE');
  const autogen: Omit<Autogen, 'prerequisites' | 'isFirst'> = {
    infoFile: layout.info,
    moc: moc && mocSettings(resolver, target, moc.program, layout, reporter),
    uic: wanted.uic ? uicSettings(resolver, target, uic?.program ?? '') : undefined,
    common: {
      MULTI_CONFIG: directory.project.traits.multiConfig,
      BUILD_DIR: layout.build,
      INCLUDE_DIR: layout.include,
      DEP_FILE: layout.depfile,
      PARSE_CACHE_FILE: layout.parseCache,
      SETTINGS_FILE: layout.settings,
      TIMESTAMP_FILE: layout.timestamp,
      PARALLEL: parallelOf(target),
      VERBOSITY: Number.parseInt(verbose, 10) || Number(isOn(verbose)),
      QT_VERSION_MAJOR: version.minor === undefined ? 0 : version.major,
      QT_VERSION_MINOR: version.minor ?? 0,
      HEADER_EXTENSIONS,
      HEADERS: headerEntries(
        target,
        files.filter((file) => file.isHeader),
      ),
      SOURCES: files.flatMap((file) => (file.isHeader ? [] : [[file.path, lettersOf(file)]])),
      SOURCE_STAMPS: stampsFor(target, layout, compiled),
      HEADER_STAMPS: stampsFor(
        target,
        layout,
        forms.flatMap(({ path }) => headersOf(target, layout, path)),
      ),
    },
  };
  const generated = [...files, ...forms].flatMap((file) => (file.generated ? [file.path] : []));
  return { resolver, autogen, generated, tools: [...(moc?.depends ?? []), ...(uic?.depends ?? [])] };
}

/** Reads what the step needs, and returns the change to the model. `libraries` are those that it may wait for. */
export function prepareMocAndUic(
  resolvers: readonly Resolver[],
  target: Target,
  wanted: Wanted,
  version: QtVersion,
  libraries: readonly Target[],
  reporter: Reporter,
): () => void {
  const { backtrace, directory, name, properties } = target;
  const { moc } = wanted;
  const layout = layoutOf(target);
  const configured = resolvers.map((resolver) => configuredFor(resolver, target, wanted, version, reporter));
  const ofEach = (paths: (each: Configured) => readonly Bytes[]): Bytes[] =>
    configured.flatMap((each) => paths(each).map((path) => onlyIn(each.resolver, path)));
  const generated = ofEach((each) => each.generated);

  return () => {
    // To Ninja, a group without an input is always out of date.
    const awaited = [layout.info, ...generated, ...properties.list('AUTOGEN_TARGET_DEPENDS')];
    const prerequisites = addUtility(`${name}_autogen_timestamp_deps`, directory, target, awaited);
    for (const path of generated) prerequisites.properties.append('SOURCES', path, backtrace);
    if (properties.isOn('AUTOGEN_ORIGIN_DEPENDS')) {
      prerequisites.dependencies.push(...target.dependencies);
      for (const library of libraries) dependOn(prerequisites, library);
    }
    addCommand(target, {
      outputs: moc ? [layout.timestamp, layout.compilation] : [layout.timestamp],
      byproducts: [
        layout.parseCache,
        layout.settings,
        ...ofEach(({ autogen: { common } }) => [common.SOURCE_STAMPS, common.HEADER_STAMPS].flatMap(Object.values)),
      ],
      depends: [prerequisites.name, layout.info, ...configured[0].tools],
      dependsExplicitOnly: true,
      commandLines: [[directory.project.installation.cmakeCommand, '-E', 'cmake_autogen', layout.info]],
      depfile: layout.depfile,
      comment: `Automatic ${[moc && 'MOC', wanted.uic && 'UIC'].filter(Boolean).join(' and ')} for target ${name}`,
    });
    const runner = addUtility(`${name}_autogen`, directory, target, [layout.timestamp]);
    dependOn(target, runner);
    dependOn(globalTarget(directory, 'AUTOGEN'), runner);

    addIncludeFolder(target, layout);
    for (const { resolver, autogen } of configured) {
      const { compilation } = layoutOf(target, resolver.config);
      if (moc) addGeneratedSource(target, 'moc', compilation, [onlyIn(resolver, compilation)]);
      resolver.additions.autogen.set(target, { ...autogen, prerequisites, isFirst: resolver === resolvers[0] });
    }
  };
}
