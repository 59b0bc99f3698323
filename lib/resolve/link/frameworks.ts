// The frameworks of Apple's that a target links to.

import type { Bytes } from '../../base/bytes';
import { concatMap } from '../../base/collections';
import { isAbsolute } from '../../base/paths';
import { unique } from '../../language/values/lists';
import { bundleKind, type FrameworkPath, parseFrameworkPath } from '../../model/bundles';
import type { Target } from '../../model/target';
import { artifacts } from '../artifacts';
import type { LinkReference } from '../resolver';
import { type Query, type ResolverState, remembered } from '../state';
import { LinkFeatures } from './features';
import { linkOrder } from './order';

/** Undefined if the link is not to a framework. */
export function frameworkOf(state: ResolverState, { target, value }: LinkReference): FrameworkPath | undefined {
  if (!target) return isAbsolute(value) ? parseFrameworkPath(value) : undefined;
  const mayBeOne = target.imported
    ? /^(?:SHARED|STATIC|UNKNOWN)/.test(target.type)
    : bundleKind(target) === 'framework';
  return mayBeOne ? parseFrameworkPath(artifacts(state, target).file) : undefined;
}

/** All that a target links to, in order. */
export const linkedItems: Query<Target, readonly LinkReference[]> = remembered((state, target) =>
  concatMap(linkOrder(state, target, new LinkFeatures(state, target)), (node) =>
    node.kind === 'group' ? node.members.map(({ link }) => link) : [node.link],
  ),
);

/** The folders that hold them, without those that the linker searches anyway. */
export function frameworkFolders(state: ResolverState, target: Target): Bytes[] {
  const { directory } = target;
  if (!directory.isOn('APPLE')) return [];
  const implicit = directory.list('CMAKE_PLATFORM_IMPLICIT_LINK_FRAMEWORK_DIRECTORIES');
  const folders = linkedItems(state, target).flatMap((link) => frameworkOf(state, link)?.parent ?? []);
  return unique(folders).filter((folder) => !implicit.includes(folder));
}
