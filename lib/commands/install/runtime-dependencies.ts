// install(RUNTIME_DEPENDENCY_SET) and install(IMPORTED_RUNTIME_ARTIFACTS).

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { parseWithoutStrays } from '../../language/keywords';
import type { Context } from '../../model/context';
import { type DependencyFilters, installPlan, type Placement } from '../../model/install';
import type { Target } from '../../model/target';
import { isLinked } from '../../model/target-kinds';
import { refuseAlias } from '../project/target-registry';
import { ArtifactGroups, usesDlls } from './artifact-groups';
import { addRule, orStandardFolder, PLACEMENT, placementOf } from './placement';

export const DEPENDENCY_FILTERS = {
  DIRECTORIES: 'list',
  PRE_INCLUDE_REGEXES: 'list',
  PRE_EXCLUDE_REGEXES: 'list',
  POST_INCLUDE_REGEXES: 'list',
  POST_EXCLUDE_REGEXES: 'list',
  POST_INCLUDE_FILES: 'list',
  POST_EXCLUDE_FILES: 'list',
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

export function installDependencySet(args: readonly Bytes[], cx: Context): void {
  const groups = new ArtifactGroups(args, ['LIBRARY', 'RUNTIME', 'FRAMEWORK']);
  const schema = { ...PLACEMENT, ...DEPENDENCY_FILTERS, RUNTIME_DEPENDENCY_SET: 'value' } as const;
  const shared = parseWithoutStrays(schema, groups.shared);
  if (!shared.RUNTIME_DEPENDENCY_SET) throw new UserError('RUNTIME_DEPENDENCY_SET needs the name of a set.');
  const targets = cx.project.part(installPlan).dependencySet(shared.RUNTIME_DEPENDENCY_SET);
  const place = (kind: 'LIBRARY' | 'RUNTIME'): Placement => placementOf(cx, groups.options(kind), shared);
  addDependenciesRule(cx, targets, shared, place('LIBRARY'), place('RUNTIME'));
}

export function installImportedArtifacts(args: readonly Bytes[], cx: Context): void {
  const groups = new ArtifactGroups(args, ['LIBRARY', 'RUNTIME', 'FRAMEWORK', 'BUNDLE']);
  const schema = { ...PLACEMENT, IMPORTED_RUNTIME_ARTIFACTS: 'list', RUNTIME_DEPENDENCY_SET: 'value' } as const;
  const shared = parseWithoutStrays(schema, groups.shared);
  const library = orStandardFolder(cx, placementOf(cx, groups.options('LIBRARY'), shared), 'LIB');
  const runtime = orStandardFolder(cx, placementOf(cx, groups.options('RUNTIME'), shared), 'BIN');
  for (const name of shared.IMPORTED_RUNTIME_ARTIFACTS ?? []) {
    const target = cx.directory.findTarget(name);
    if (!target?.imported) throw new UserError(`"${name}" is not an imported target.`);
    refuseAlias(name, target);
    if (!isLinked(target)) throw new UserError(`"${name}" is not an executable, a shared library or a module.`);
    const isRuntime = target.type === 'EXECUTABLE' || (target.type === 'SHARED_LIBRARY' && usesDlls(cx));
    addRule(cx, isRuntime ? runtime : library, { kind: 'importedTarget', target });
    if (shared.RUNTIME_DEPENDENCY_SET) {
      cx.project.part(installPlan).dependencySet(shared.RUNTIME_DEPENDENCY_SET).push(target);
    }
  }
}
