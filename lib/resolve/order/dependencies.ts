// The targets that one target needs, before cycles are looked at.

import { type Bytes, lower } from '../../base/bytes';
import { relativeIfWithin } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { suggestTarget } from '../../genex/lookup';
import { packageSearches } from '../../model/package-searches';
import type { Target } from '../../model/target';
import { isBuilt } from '../../model/target-kinds';
import { directLinks, InterfaceLinks, type Link, linksVary } from '../link/items';
import { objectOwner } from '../sources';
import { generationNeeds } from '../sources/custom-commands';
import { type Query, type ResolverState, remembered, tableOf } from '../state';

/** A `link` dependency may be part of a cycle of static libraries; a `strict` one must be built first. */
export type Strength = 'link' | 'strict';

/** From add_dependencies(). */
function declaredDependencies(target: Target): Target[] {
  return target.dependencies.map(({ value, backtrace, directory = target.directory }) => {
    const found = directory.findTarget(value) ?? target.directory.findTarget(value);
    if (found) return found;
    const problem = `Target "${target.name}" depends on "${value}", but there is no such target.`;
    throw new UserError(problem + suggestTarget(value, directory), backtrace);
  });
}

/** The first link item of the target's, among those met so far, that is meant to be a target and is not. */
export function missingTarget(state: ResolverState, owner: Target): UserError | undefined {
  return tableOf<Target, UserError>(state, missingTarget).get(owner);
}

/** The find_package() that would define an imported target, or why the one that ran did not. */
function suggestPackage({ project, host }: ResolverState, name: Bytes): string {
  const namespace = lower(name.split('::')[0]);
  const elsewhere = project.directories.find(({ localTargets }) => localTargets.has(name));
  if (elsewhere) {
    const folder = relativeIfWithin(project.sourceDir, elsewhere.sourceDir);
    return ` It is imported in ${folder}, and seen only there and below. Call find_package() here too, or with GLOBAL.`;
  }
  const search = project.part(packageSearches).findLast((each) => lower(each.name) === namespace);
  if (search?.found) return ` find_package(${search.name}) does not define it. Is one of its COMPONENTS missing?`;
  if (search) return ` find_package(${search.name}) found nothing: tsmake --why ${search.name} says where it looked.`;
  const module = host.files
    .list(`${project.installation.root}/Modules`)
    .find((file) => lower(file) === `find${namespace}.cmake`);
  if (module) return ` Is find_package(${module.slice('Find'.length, -'.cmake'.length)}) missing?`;
  return name.includes('::')
    ? ` Is find_package(${name.split('::')[0]}) or an ALIAS missing?`
    : ' Is a find_package() call or an ALIAS missing?';
}

function checkPlainItem(state: ResolverState, { value, backtrace }: Link, owner: Target): void {
  const isName = !/^[-$`]|[/\\]/.test(value);
  if (!value.includes('::') && !(isName && owner.properties.isOn('LINK_LIBRARIES_ONLY_TARGETS'))) return;
  if (value.startsWith('-') || missingTarget(state, owner)) return;

  const hint = suggestTarget(value, owner.directory) || suggestPackage(state, value);
  const problem = `Target "${owner.name}" links to "${value}", but there is no such target.`;
  tableOf(state, missingTarget).set(owner, new UserError(problem + hint, backtrace));
}

/** What a built library waits for itself, so that its consumers need not. */
const waitsFor: Query<Target, ReadonlySet<Target | undefined>> = remembered(
  (state, target) => new Set(isBuilt(target) ? directLinks(state, target, 'link').map((link) => link.target) : []),
);

export function directDependencies(state: ResolverState, head: Target): Map<Target, Strength> {
  const dependencies = new Map<Target, Strength>();
  const passed = new Set<Target>();
  const add = (target: Target, strength: Strength): void => {
    if (target === head) return;
    if (isBuilt(target)) dependencies.set(target, dependencies.get(target) === 'strict' ? 'strict' : strength);
    else passed.add(target);
  };
  const interfaces = InterfaceLinks.for(state, 'link');
  const looksEverywhere = linksVary(state, undefined);
  const reached = new Set([head]);
  for (const owner of reached) {
    const links = owner === head ? directLinks(state, head, 'link') : interfaces.of(owner, head);
    const covered = owner === head || links.length === 0 ? undefined : waitsFor(state, owner);
    for (let at = 0; at < links.length; at++) {
      const link = links[at];
      const { target } = link;
      if (!target) {
        checkPlainItem(state, link, owner);
        const maker = objectOwner(state, link.value);
        if (maker) add(maker, 'link');
      } else if (!reached.has(target)) {
        const isCovered = covered?.has(target);
        if (!isCovered) add(target, 'link');
        // The owner has looked beyond it already, unless this consumer would see something else there.
        if (!isCovered || looksEverywhere) reached.add(target);
      }
    }
  }
  for (const target of declaredDependencies(head)) add(target, 'strict');
  for (const target of generationNeeds(state, head).prerequisites) add(target, 'strict');
  // A target that is not built hands on its own dependencies. A set's iterator also visits what is added on the way.
  for (const target of passed) for (const each of declaredDependencies(target)) add(each, 'strict');
  return dependencies;
}
