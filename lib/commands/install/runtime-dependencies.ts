// install(RUNTIME_DEPENDENCY_SET) and install(IMPORTED_RUNTIME_ARTIFACTS).

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { form } from '../../language/declarations';
import { parseWithoutStrays } from '../../language/keywords';
import { bundleKind } from '../../model/bundles';
import type { Context } from '../../model/context';
import { type DependencyFilters, installPlan, type Placement } from '../../model/install';
import type { Target } from '../../model/target';
import { isLinked } from '../../model/target-kinds';
import { refuseAlias } from '../project/target-registry';
import { ArtifactGroups, BUNDLE, LOADED_KINDS, usesDlls } from './artifact-groups';
import { addRule, orStandardFolder, PLACEMENT, placementOf } from './placement';

export const DEPENDENCY_FILTERS = {
  DIRECTORIES: 'list <folder>: Further places to look for libraries.',
  PRE_INCLUDE_REGEXES: 'list <regex>: Names to look for, whatever is excluded.',
  PRE_EXCLUDE_REGEXES: 'list <regex>: Names not to look for.',
  POST_INCLUDE_REGEXES: 'list <regex>: Paths to keep, whatever is excluded.',
  POST_EXCLUDE_REGEXES: 'list <regex>: Paths to leave out.',
  POST_INCLUDE_FILES: 'list <file>: Files to keep, whatever is excluded.',
  POST_EXCLUDE_FILES: 'list <file>: Files to leave out.',
} as const;

type FilterKeyword = keyof typeof DEPENDENCY_FILTERS;

/** `targets` may still grow. */
export function addDependenciesRule(
  cx: Context,
  targets: readonly Target[],
  options: Readonly<Record<FilterKeyword, Bytes[] | undefined>>,
  library: Placement,
  runtime: Placement,
): void {
  const keywords = Object.keys(DEPENDENCY_FILTERS) as FilterKeyword[];
  const filters: DependencyFilters = keywords.map((keyword) => [keyword, options[keyword] ?? []]);
  const placement = usesDlls(cx) ? orStandardFolder(cx, runtime, 'BIN') : orStandardFolder(cx, library, 'LIB');
  addRule(cx, placement, { kind: 'dependencies', targets, filters });
}

const SET = { RUNTIME_DEPENDENCY_SET: 'value <name>: A set of targets whose shared libraries are installed.' } as const;
const DEPENDENCY_SET = { ...PLACEMENT, ...DEPENDENCY_FILTERS, ...SET } as const;
const IMPORTED = { ...PLACEMENT, ...SET, IMPORTED_RUNTIME_ARTIFACTS: 'list <target>: What to install.' } as const;
const IMPORTED_KINDS = { ...LOADED_KINDS, ...BUNDLE };

function installDependencySet(args: readonly Bytes[], cx: Context): void {
  const groups = new ArtifactGroups(args, LOADED_KINDS);
  const shared = parseWithoutStrays(DEPENDENCY_SET, groups.shared);
  if (!shared.RUNTIME_DEPENDENCY_SET) throw new UserError('RUNTIME_DEPENDENCY_SET needs the name of a set.');
  const targets = cx.project.part(installPlan).dependencySet(shared.RUNTIME_DEPENDENCY_SET);
  const place = (kind: 'LIBRARY' | 'RUNTIME'): Placement => placementOf(cx, groups.options(kind), shared);
  addDependenciesRule(cx, targets, shared, place('LIBRARY'), place('RUNTIME'));
}

function installImportedArtifacts(args: readonly Bytes[], cx: Context): void {
  const groups = new ArtifactGroups(args, IMPORTED_KINDS);
  const shared = parseWithoutStrays(IMPORTED, groups.shared);
  const library = orStandardFolder(cx, placementOf(cx, groups.options('LIBRARY'), shared), 'LIB');
  const runtime = orStandardFolder(cx, placementOf(cx, groups.options('RUNTIME'), shared), 'BIN');
  for (const name of shared.IMPORTED_RUNTIME_ARTIFACTS ?? []) {
    const target = cx.directory.findTarget(name);
    if (!target?.imported) throw new UserError(`"${name}" is not an imported target.`);
    refuseAlias(name, target);
    if (!isLinked(target)) throw new UserError(`"${name}" is not an executable, a shared library or a module.`);
    const isRuntime = target.type === 'EXECUTABLE' || (target.type === 'SHARED_LIBRARY' && usesDlls(cx));
    const bundle = bundleKind(target);
    const kind = bundle === 'framework' ? 'FRAMEWORK' : bundle === 'application' ? 'BUNDLE' : undefined;
    const placement = kind ? placementOf(cx, groups.options(kind), shared) : isRuntime ? runtime : library;
    if (!placement.destination) throw new UserError(`The ${bundle} "${name}" needs a ${kind} DESTINATION.`);
    addRule(cx, placement, { kind: 'importedTarget', target });
    if (shared.RUNTIME_DEPENDENCY_SET) {
      cx.project.part(installPlan).dependencySet(shared.RUNTIME_DEPENDENCY_SET).push(target);
    }
  }
}

export const RUNTIME_FORMS = [
  form(
    'RUNTIME_DEPENDENCY_SET <name>',
    'Installs the shared libraries that the targets of a set load.',
    { ...DEPENDENCY_SET, ...LOADED_KINDS },
    installDependencySet,
  ),
  form(
    'IMPORTED_RUNTIME_ARTIFACTS [<target>...]',
    'Installs imported programs and shared libraries.',
    { ...IMPORTED, ...IMPORTED_KINDS },
    installImportedArtifacts,
  ),
];
