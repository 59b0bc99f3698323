// The targets whose C++ modules a target can import.

import { unique } from '../../language/values/lists';
import { providesModules, providesModulesTo } from '../../model/cxx-modules';
import type { Target } from '../../model/target';
import { compilesSources } from '../../model/target-kinds';
import { linkClosure } from '../link/items';
import { objectOwner, sources } from '../sources';
import { allTargets, type Query, type ResolverState, remembered } from '../state';

const anyProviders: Query<undefined, boolean> = remembered(({ project }) => allTargets(project).some(providesModules));

/** Those that it links, whose usage requirements it has, or whose objects it holds. */
export function moduleProviders(state: ResolverState, target: Target): Target[] {
  if (!anyProviders(state, undefined)) return [];
  const holders = compilesSources(target)
    ? sources(state, target).flatMap(({ kind, path }) => (kind === 'object' && objectOwner(state, path)) || [])
    : [];
  const linked = [...linkClosure(state, target, 'compile'), ...linkClosure(state, target, 'link')];
  return unique([...linked, ...holders]).filter((each) => each !== target && providesModulesTo(state.project, each));
}
