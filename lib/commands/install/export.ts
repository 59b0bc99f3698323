// install(EXPORT) and export(): the files that let other projects import this one's targets.

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { extension } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { expectArguments, parseWithoutStrays, subcommands } from '../../language/keywords';
import { isOff, isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { type ExportedTarget, type ExportFile, type ExportSet, installPlan } from '../../model/install';
import { refuseAlias } from '../project/target-registry';
import { ArtifactGroups } from './artifact-groups';
import { exportPackageInfo } from './package-info';
import { addRule, PLACEMENT, placementOf } from './placement';

const FILE_OPTIONS = { NAMESPACE: 'value', FILE: 'value', CXX_MODULES_DIRECTORY: 'value' } as const;
/** It matters only to importing projects that are older than CMake 2.8.12. */
const OLD_INTERFACE = { EXPORT_LINK_INTERFACE_LIBRARIES: 'flag' } as const;
const SET_OPTIONS = { ...FILE_OPTIONS, EXPORT: 'value', EXPORT_PACKAGE_DEPENDENCIES: 'flag' } as const;
const INSTALL_OPTIONS = { ...SET_OPTIONS, ...OLD_INTERFACE, ...PLACEMENT } as const;
const TARGETS_OPTIONS = {
  ...FILE_OPTIONS,
  ...OLD_INTERFACE,
  TARGETS: 'list',
  APPEND: 'flag',
  ANDROID_MK: 'value',
} as const;
const DEPENDENCY_OPTIONS = { ENABLED: 'value', EXTRA_ARGS: 'list' } as const;

interface FileOptions {
  readonly NAMESPACE: Bytes | undefined;
  readonly EXPORT_PACKAGE_DEPENDENCIES?: boolean;
}

function requireDependencyExperiment(cx: Context, keyword: string): void {
  if (!cx.text('CMAKE_EXPERIMENTAL_EXPORT_PACKAGE_DEPENDENCIES')) {
    throw new UserError(`${keyword} is experimental: set CMAKE_EXPERIMENTAL_EXPORT_PACKAGE_DEPENDENCIES to use it.`);
  }
}

function exportFile(cx: Context, set: ExportSet, path: Bytes, options: FileOptions): ExportFile {
  if (extension(path) !== 'cmake') throw new UserError(`The name of the export file "${path}" must end in ".cmake".`);
  const findsDependencies = options.EXPORT_PACKAGE_DEPENDENCIES ?? false;
  if (findsDependencies) requireDependencyExperiment(cx, 'EXPORT_PACKAGE_DEPENDENCIES');
  const namespace = options.NAMESPACE ?? '';
  return { set, path, namespace, findsDependencies, directory: cx.directory, backtrace: cx.backtrace() };
}

export function installExport(args: readonly Bytes[], cx: Context): void {
  const options = parseWithoutStrays(INSTALL_OPTIONS, args);
  if (!options.EXPORT) throw new UserError('EXPORT needs the name of an export set.');
  if (!options.DESTINATION) throw new UserError('A DESTINATION is needed.');
  const name = options.FILE || `${options.EXPORT}.cmake`;
  if (/[:/\\]/.test(name)) {
    throw new UserError(`"${name}" is not a plain file name. Give one as FILE, and the folder as DESTINATION.`);
  }
  const set = cx.project.part(installPlan).exportSet(options.EXPORT);
  addRule(cx, placementOf(cx, options), { kind: 'export', file: exportFile(cx, set, name, options) });
}

function addBuildExport(cx: Context, file: ExportFile): void {
  const { buildExports } = cx.project.part(installPlan);
  if (buildExports.has(file.path)) {
    const problem = `An earlier export() already writes "${file.path}". Add APPEND to extend it.`;
    if (cx.policy('CMP0103')) throw new UserError(problem);
    cx.warnIfUnset('CMP0103', `the file "${file.path}" of an earlier export() is replaced.`);
  }
  buildExports.set(file.path, file);
}

function exportableTarget(cx: Context, name: Bytes): ExportedTarget {
  const target = cx.project.targets.get(name);
  if (!target) {
    throw new UserError(`This project builds no target "${name}".${didYouMean(name, cx.project.targets.keys())}`);
  }
  refuseAlias(name, target);
  if (target.type === 'UTILITY') throw new UserError(`"${name}" is a custom target, which cannot be exported.`);
  return { target, rules: [], includeDirectories: [] };
}

function exportTargets(args: readonly Bytes[], cx: Context): void {
  const options = parseWithoutStrays(TARGETS_OPTIONS, args);
  if (options.ANDROID_MK) {
    cx.warn('tsmake does not support export(ANDROID_MK); the file is not written.');
    return;
  }
  if (!options.FILE) {
    cx.advise('author', 'Without a FILE, nothing is exported.');
    return;
  }
  const path = cx.binaryPath(options.FILE);
  const targets = (options.TARGETS ?? []).map((name) => exportableTarget(cx, name));
  const earlier = options.APPEND ? cx.project.part(installPlan).buildExports.get(path) : undefined;
  if (earlier) earlier.set.targets.push(...targets);
  else addBuildExport(cx, exportFile(cx, { name: '', targets, dependencies: new Map() }, path, options));
}

function exportSet(args: readonly Bytes[], cx: Context): void {
  const options = parseWithoutStrays(SET_OPTIONS, args);
  if (!options.EXPORT) throw new UserError('EXPORT needs the name of an export set.');
  for (const keyword of ['NAMESPACE', 'FILE', 'CXX_MODULES_DIRECTORY'] as const) {
    if (!options.seen.includes(keyword) || options[keyword]) continue;
    if (cx.policy('CMP0208')) throw new UserError(`${keyword} needs a value that is not empty.`);
    cx.warnIfUnset('CMP0208', `the empty ${keyword} is ignored.`);
  }
  const set = cx.project.part(installPlan).exportSets.get(options.EXPORT);
  if (!set) {
    throw new UserError(`There is no export set "${options.EXPORT}". Make it with install(TARGETS ... EXPORT) first.`);
  }
  addBuildExport(cx, exportFile(cx, set, cx.binaryPath(options.FILE || `${set.name}.cmake`), options));
}

function setUpExport(args: readonly Bytes[], cx: Context): void {
  const groups = new ArtifactGroups(args, ['PACKAGE_DEPENDENCY', 'TARGET']);
  expectArguments(groups.shared, 2, 2, 'export(SETUP <export> [PACKAGE_DEPENDENCY <name> ...] [TARGET <name> ...])');
  const { dependencies } = cx.project.part(installPlan).exportSet(args[1]);
  for (const [name, ...rest] of groups.uses('PACKAGE_DEPENDENCY')) {
    requireDependencyExperiment(cx, 'PACKAGE_DEPENDENCY');
    if (name === undefined) continue;
    const { ENABLED, EXTRA_ARGS = [] } = parseWithoutStrays(DEPENDENCY_OPTIONS, rest);
    const dependency = dependencies.get(name) ?? { enabled: undefined, extraArguments: [] };
    dependencies.set(name, dependency);
    dependency.extraArguments.push(...EXTRA_ARGS);
    if (!ENABLED) continue;
    if (ENABLED !== 'AUTO' && !isOn(ENABLED) && !isOff(ENABLED)) {
      throw new UserError(`ENABLED must be a boolean or AUTO, not "${ENABLED}".`);
    }
    dependency.enabled = ENABLED === 'AUTO' ? undefined : isOn(ENABLED);
  }
  // XCFRAMEWORK_LOCATION means something only on Apple's platforms.
  const targetOptions = { XCFRAMEWORK_LOCATION: 'value' } as const;
  for (const group of groups.uses('TARGET')) parseWithoutStrays(targetOptions, group, 1);
}

/** Enters the build folder in the user's package registry. */
function registerPackage(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 2, 2, 'export(PACKAGE <name>)');
  const name = args[1];
  if (!/^[\w.-]+$/.test(name)) {
    throw new UserError(`The package name "${name}" may hold only letters, digits, "_", "." and "-".`);
  }
  const wanted = cx.policy('CMP0090')
    ? cx.isOn('CMAKE_EXPORT_PACKAGE_REGISTRY')
    : !cx.isOn('CMAKE_EXPORT_NO_PACKAGE_REGISTRY');
  const home = cx.host.env.get('HOME');
  if (!wanted || !home) return;
  try {
    cx.files.replaceIfDifferent(`${home}/.cmake/packages/${name}/${hash('MD5', cx.binaryDir)}`, `${cx.binaryDir}\n`);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    cx.warn(`The package is not registered. ${error.message}`);
  }
}

/** For descriptions of a package in formats that tsmake does not write. Building and installing work without them. */
export function skipFormat([form]: readonly Bytes[], cx: Context): void {
  cx.warn(`tsmake does not support the form ${form}; its file is not written.`);
}

const exportForm = subcommands<Context>({
  TARGETS: exportTargets,
  EXPORT: exportSet,
  SETUP: setUpExport,
  PACKAGE: registerPackage,
  PACKAGE_INFO: exportPackageInfo,
  SBOM: skipFormat,
});

export function exportCommand(args: readonly Bytes[], cx: Context): void {
  // TARGETS may come after its options.
  if (Object.hasOwn(TARGETS_OPTIONS, args[0]) && args.includes('TARGETS')) exportTargets(args, cx);
  else exportForm(args, cx);
}
