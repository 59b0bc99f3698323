// The code that installs what targets built, and adjusts it to its new place.

import { type Bytes, compareBytes } from '../../lib/base/bytes';
import { addTo } from '../../lib/base/collections';
import { basename, dirname, isWithin, relative } from '../../lib/base/paths';
import { quoteArgument } from '../../lib/language/syntax/quote';
import { unique } from '../../lib/language/values/lists';
import { bundleKind } from '../../lib/model/bundles';
import type { InstallRule } from '../../lib/model/install';
import type { FileSet, Target } from '../../lib/model/target';
import type { Artifacts, Resolver } from '../../lib/resolve/resolver';
import { when } from '../common/cmake-code';
import { type Copy, copyCode, destinationUnder, PREFIX, quoteLate } from './code';
import { machOCode } from './mach-o';

function copyType({ type }: Target): Copy['type'] {
  if (type === 'MODULE_LIBRARY') return 'MODULE';
  return type === 'EXECUTABLE' || type === 'SHARED_LIBRARY' ? type : 'STATIC_LIBRARY';
}

/** A built or source file, and the path under the rule's destination at which it is installed. */
export interface PlacedFile {
  readonly source: Bytes;
  readonly path: Bytes;
}

export function objectsOf(resolver: Resolver, target: Target): Bytes[] {
  return resolver.sources(target).flatMap(({ object }) => object ?? []);
}

export function placedObjects(resolver: Resolver, target: Target): PlacedFile[] {
  const folder = target.properties.isOn('INSTALL_OBJECT_ONLY_USE_DESTINATION')
    ? ''
    : `objects${resolver.config && `-${resolver.config}`}/${target.name}/`;
  return resolver
    .sources(target)
    .flatMap((source) =>
      source.object ? { source: source.object, path: folder + resolver.installedObjectName(target, source) } : [],
    );
}

/** In the order of their folders. */
export function placedFileSet(resolver: Resolver, target: Target, fileSet: FileSet): PlacedFile[] {
  const { baseDirectories, files } = resolver.fileSet(target, fileSet);
  const placed = files.map((source) => {
    const base = baseDirectories.find((folder) => isWithin(source, folder)) ?? dirname(source);
    return { source, path: relative(base, source) };
  });
  return placed.sort((a, b) => compareBytes(dirname(a.path), dirname(b.path)));
}

function copyKeepingFolders(resolver: Resolver, rule: InstallRule, files: readonly PlacedFile[]): Bytes[] {
  const root = destinationUnder(resolver, rule, PREFIX);
  const byFolder = new Map<Bytes, Bytes[]>();
  const renamed: Copy[] = [];
  for (const { source, path } of files) {
    const destination = dirname(`${root}/${path}`);
    if (basename(path) === basename(source)) addTo(byFolder, destination, source);
    else renamed.push({ destination, type: 'FILE', files: [source], rename: basename(path) });
  }
  const kept = [...byFolder].map(([destination, sources]): Copy => ({ destination, type: 'FILE', files: sources }));
  return [...kept, ...renamed].flatMap((copy) => copyCode(rule, copy));
}

export function fileSetCode(resolver: Resolver, rule: InstallRule<'fileSet'>): Bytes[] {
  const fileSet = rule.target.fileSets.get(rule.name);
  if (!fileSet || fileSet.visibility === 'PRIVATE') return [];
  return copyKeepingFolders(resolver, rule, placedFileSet(resolver, rule.target, fileSet));
}

/** Code for before and after the copy. `installed` is the file, as an argument. */
function runPathCode(resolver: Resolver, target: Target, installed: Bytes): [before: Bytes[], after: Bytes[]] {
  if (target.directory.isOn('CMAKE_PLATFORM_HAS_INSTALLNAME')) return [[], machOCode(resolver, target, installed)];
  if (target.directory.text('CMAKE_EXECUTABLE_FORMAT') !== 'ELF') return [[], []];
  const { buildRunPath, installRunPath } = resolver.linkLine(target);
  // Before CMP0095, projects had to escape the run path for the script themselves.
  const wanted = target.policies.isNew('CMP0095') ? quoteArgument(installRunPath) : quoteLate(installRunPath);
  const check = [`file(RPATH_CHECK FILE ${installed} RPATH ${wanted})`];
  if (buildRunPath === installRunPath) return [check, []];
  const alone = target.properties.isOn('INSTALL_REMOVE_ENVIRONMENT_RPATH') ? ' INSTALL_REMOVE_ENVIRONMENT_RPATH' : '';
  const old = quoteArgument(buildRunPath);
  return [check, [`file(RPATH_CHANGE FILE ${installed} OLD_RPATH ${old} NEW_RPATH ${wanted}${alone})`]];
}

function copyBundle(rule: InstallRule, destination: Bytes, folder: Bytes): Bytes[] {
  return copyCode(rule, { destination, type: 'DIRECTORY', files: [folder], options: ['USE_SOURCE_PERMISSIONS'] });
}

/** Where the main file is under its destination. */
export function installedName({ file, bundle }: Artifacts): Bytes {
  return relative(dirname(bundle?.folder ?? file), file);
}

/** The command that strips the target's file, lacking only that. Apple's strip must be told to keep what is exported. */
function stripCommand(target: Target): Bytes | undefined {
  const { directory, type } = target;
  const strip = directory.get('CMAKE_STRIP');
  if (!strip || strip.endsWith('-NOTFOUND') || directory.isOn('MSVC')) return undefined;
  return quoteArgument(strip) + (directory.isOn('APPLE') && type !== 'EXECUTABLE' ? ' -x' : '');
}

function mainFileCode(resolver: Resolver, rule: InstallRule<'target'>, destination: Bytes): Bytes[] {
  const { target } = rule;
  const artifacts = resolver.artifacts(target);
  const { file, sonameFile, namelink, bundle } = artifacts;
  const files = unique([file, target.type === 'SHARED_LIBRARY' ? (sonameFile ?? file) : namelink]);
  const copy = bundle
    ? copyBundle(rule, destination, bundle.folder)
    : copyCode(rule, { destination, type: copyType(target), files });
  if (target.type === 'STATIC_LIBRARY') return copy;

  const installed = quoteLate(`$ENV{DESTDIR}${destination}/${installedName(artifacts)}`);
  // A link, as CMAKE_INSTALL_MODE makes, leads to the build's own file.
  const isCopy = `EXISTS ${installed} AND NOT IS_SYMLINK ${installed}`;
  const [before, after] = runPathCode(resolver, target, installed);
  const strip = stripCommand(target);
  if (strip) after.push(...when('CMAKE_INSTALL_DO_STRIP', [`execute_process(COMMAND ${strip} ${installed})`]));
  return [...when(isCopy, before), ...copy, ...when(isCopy, after)];
}

export function targetCode(resolver: Resolver, rule: InstallRule<'target'>): Bytes[] {
  if (rule.artifact === 'objects') return copyKeepingFolders(resolver, rule, placedObjects(resolver, rule.target));
  const destination = destinationUnder(resolver, rule, PREFIX);
  if (rule.artifact === 'main') return mainFileCode(resolver, rule, destination);
  const { file, sonameFile, namelink, importLibrary } = resolver.artifacts(rule.target);
  if (rule.artifact === 'importLibrary') {
    // A linker may write none for a DLL that exports nothing.
    return importLibrary
      ? copyCode({ ...rule, optional: true }, { destination, type: 'STATIC_LIBRARY', files: [importLibrary] })
      : [];
  }
  const isLink = namelink !== file && namelink !== sonameFile;
  return isLink ? copyCode(rule, { destination, type: 'SHARED_LIBRARY', files: [namelink] }) : [];
}

export function importedTargetCode(resolver: Resolver, rule: InstallRule<'importedTarget'>): Bytes[] {
  const { file } = resolver.artifacts(rule.target);
  const bundle = bundleKind(rule.target) && /^.*\.(?:framework|app|bundle)(?=\/|$)/.exec(file)?.[0];
  if (bundle) return copyBundle(rule, destinationUnder(resolver, rule, PREFIX), bundle);
  const soname = rule.target.type === 'SHARED_LIBRARY' && resolver.importedProperty(rule.target, 'IMPORTED_SONAME');
  const files = unique([file, soname ? `${dirname(file)}/${basename(soname)}` : file]);
  return copyCode(rule, { destination: destinationUnder(resolver, rule, PREFIX), type: copyType(rule.target), files });
}
