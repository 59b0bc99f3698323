// The find_package() calls that are under way, innermost last.

import type { Context } from '../../model/context';
import type { PackageSearch, Place } from '../../model/package-searches';
import type { Part } from '../../model/project';

export interface LoadingPackage {
  readonly search: PackageSearch;
  /** From <Name>_ROOT. Every search made while the package loads looks here first. */
  readonly roots: readonly Place[];
  readonly debug: boolean;
  /** Whether a dependency failed under UNWIND_INCLUDE. */
  unwound: boolean;
}

export const loadingPackages: Part<LoadingPackage[]> = () => [];

export function currentPackage(cx: Context): LoadingPackage | undefined {
  return cx.project.part(loadingPackages).at(-1);
}

export function packageRoots(cx: Context): Place[] {
  return cx.project
    .part(loadingPackages)
    .toReversed()
    .flatMap((loading) => loading.roots);
}

export function isDebugging(cx: Context): boolean {
  return cx.session.debugFind.all || currentPackage(cx)?.debug === true || cx.isOn('CMAKE_FIND_DEBUG_MODE');
}
