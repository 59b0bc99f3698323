// install(EXPORT) and export(): the files that let other projects import this one's targets.

import type { Bytes } from '../../base/bytes';
import { hash } from '../../base/hash';
import { extension } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { declaring, type Form, form, overloaded, usageError } from '../../language/declarations';
import { parseWithoutStrays } from '../../language/keywords';
import { isOff, isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { type ExportedTarget, type ExportFile, type ExportSet, installPlan } from '../../model/install';
import { refuseAlias } from '../project/target-registry';
import { ArtifactGroups } from './artifact-groups';
import { EXPORT_PACKAGE_INFO } from './package-info';
import { addRule, PLACEMENT, placementOf } from './placement';

const FILE_OPTIONS = {
  NAMESPACE: "value <prefix>: Goes before each target's name.",
  FILE: 'value <file>: The file to write, which ends in .cmake.',
  CXX_MODULES_DIRECTORY: 'value <folder>: For the descriptions of C++ modules.',
} as const;
const OLD_INTERFACE = {
  EXPORT_LINK_INTERFACE_LIBRARIES: 'flag: Matters only to importers that are older than CMake 2.8.12.',
} as const;
const SET_OPTIONS = {
  ...FILE_OPTIONS,
  EXPORT: 'value <export set>: As install(TARGETS) named it.',
  EXPORT_PACKAGE_DEPENDENCIES: 'flag: Also finds the packages that the targets need.',
} as const;
const INSTALL_OPTIONS = { ...SET_OPTIONS, ...OLD_INTERFACE, ...PLACEMENT } as const;
const TARGETS_OPTIONS = {
  ...FILE_OPTIONS,
  ...OLD_INTERFACE,
  TARGETS: 'list <target>: What to export.',
  APPEND: 'flag: Adds to the file of an earlier call.',
  ANDROID_MK: 'value <file>: Not supported.',
} as const;
const DEPENDENCY_OPTIONS = {
  ENABLED: 'value <bool>: Whether the package is looked for; AUTO by default.',
  EXTRA_ARGS: 'list <argument>: For its find_dependency().',
} as const;

const TARGET_OPTIONS = { XCFRAMEWORK_LOCATION: "value <path>: Means something only on Apple's systems." } as const;
const SETUP_GROUPS = {
  PACKAGE_DEPENDENCY: 'lists <package> [<option>...]: Options for a package that the set needs.',
  TARGET: 'lists <target> [<option>...]: Options for a target of the set.',
} as const;

interface FileOptions {
  readonly NAMESPACE: Bytes | undefined;
  readonly CXX_MODULES_DIRECTORY: Bytes | undefined;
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
  const modulesDirectory = options.CXX_MODULES_DIRECTORY;
  return {
    set,
    path,
    namespace,
    findsDependencies,
    modulesDirectory,
    directory: cx.directory,
    backtrace: cx.backtrace(),
  };
}

function installExport(args: readonly Bytes[], cx: Context): void {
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
  const groups = new ArtifactGroups(args, SETUP_GROUPS);
  if (groups.shared.length !== 2) throw usageError(cx, 'SETUP takes the name of one export set.', SETUP);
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
  for (const group of groups.uses('TARGET')) parseWithoutStrays(TARGET_OPTIONS, group, 1);
}

function registerPackage(args: readonly Bytes[], cx: Context): void {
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
export function skippedForm(name: string): Form<Context> {
  return form(`${name} [...]`, 'Not supported: warns, and writes no file.', (_, cx: Context) =>
    cx.warn(`tsmake does not support the form ${name}; its file is not written.`),
  );
}

export const INSTALL_EXPORT = form(
  'EXPORT <export set> DESTINATION <folder>',
  'Installs a file that imports the installed targets.',
  INSTALL_OPTIONS,
  installExport,
);

const SETUP: Form<Context> = form(
  'SETUP <export set>',
  'Gives an export set options.',
  { ...SETUP_GROUPS, ...DEPENDENCY_OPTIONS, ...TARGET_OPTIONS },
  setUpExport,
);

const exportForms = overloaded('Lets other projects use targets from the build folder.', [
  form('TARGETS [<target>...]', 'Writes a file that imports these targets.', TARGETS_OPTIONS, exportTargets),
  form('EXPORT <export set>', 'Writes a file that imports the targets of a set.', SET_OPTIONS, exportSet),
  SETUP,
  form('PACKAGE <package>', "Enters the build folder in the user's package registry.", registerPackage),
  EXPORT_PACKAGE_INFO,
  skippedForm('SBOM'),
]);

export const exportCommand = declaring<Context>(exportForms.declaration, (args, cx) => {
  // TARGETS may come after its options.
  if (Object.hasOwn(TARGETS_OPTIONS, args[0]) && args.includes('TARGETS')) exportTargets(args, cx);
  else exportForms(args, cx);
});
