// The installation prefixes in which find_package() looks for a package file.

import { type Bytes, trim, upper } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import type { PolicyId } from '../../../language/policies';
import { isOn } from '../../../language/values/truth';
import type { Context } from '../../../model/context';
import type { Place } from '../../../model/package-searches';
import { packageRoots } from '../loading';
import {
  environmentPlaces,
  finishPlaces,
  givenPlaces,
  ignoredFolders,
  placesOf,
  searchesGroup,
  systemPrefixes,
  variablePlaces,
} from '../places';
import type { PackageRequest } from './request';

/** What <Name>_ROOT and <NAME>_ROOT give, as far as the policies allow. */
export function rootsOf(cx: Context, name: Bytes): Place[] {
  const isHeeded = (variable: Bytes, policy: PolicyId): boolean => {
    if (!cx.policy(policy) && (cx.get(variable) || cx.host.env.get(variable))) {
      cx.warnIfUnset(policy, `find_package() ignores ${variable}, which is set.`);
    }
    return cx.policy(policy);
  };
  const [exact, capitals] = [`${name}_ROOT`, `${upper(name)}_ROOT`];
  if (!isHeeded(exact, 'CMP0074')) return [];
  const differs = cx.get(capitals) !== cx.get(exact) || cx.host.env.get(capitals) !== cx.host.env.get(exact);
  const variables = differs && isHeeded(capitals, 'CMP0144') ? [exact, capitals] : [exact];
  return [
    ...variables.flatMap((variable) => variablePlaces(cx, variable)),
    ...variables.flatMap((variable) => environmentPlaces(cx, variable)),
  ];
}

function registeredPlaces(cx: Context, { name, switches }: PackageRequest): Place[] {
  const home = cx.host.env.get('HOME');
  const setting = cx.get('CMAKE_FIND_USE_PACKAGE_REGISTRY');
  const enabled = setting === undefined ? !cx.isOn('CMAKE_FIND_PACKAGE_NO_PACKAGE_REGISTRY') : isOn(setting);
  if (!home || !enabled || switches.includes('NO_DEFAULT_PATH') || switches.includes('NO_CMAKE_PACKAGE_REGISTRY')) {
    return [];
  }
  const registry = `${home}/.cmake/packages/${name}`;
  const paths = cx.files.listIfReadable(registry).flatMap((entry) => {
    const path = trim((cx.files.readIfReadable(`${registry}/${entry}`) ?? '').split('\n')[0]);
    if (!path.startsWith('/')) return [];
    if (cx.files.exists(path)) return cx.files.isDirectory(path) ? path : dirname(path);
    // A build folder that is made again at this path must register itself again.
    cx.invoke('file', 'REMOVE', `${registry}/${entry}`);
    return [];
  });
  return placesOf(cx, paths, 'the user package registry');
}

export function prefixesToSearch(cx: Context, request: PackageRequest): Place[] {
  const places: Place[] = [];
  const cmakePaths = ['CMAKE_PREFIX_PATH', 'CMAKE_FRAMEWORK_PATH', 'CMAKE_APPBUNDLE_PATH'];
  if (searchesGroup(cx, request, 'NO_PACKAGE_ROOT_PATH')) places.push(...packageRoots(cx));
  if (searchesGroup(cx, request, 'NO_CMAKE_PATH')) {
    places.push(...cmakePaths.flatMap((variable) => variablePlaces(cx, variable)));
  }
  if (searchesGroup(cx, request, 'NO_CMAKE_ENVIRONMENT_PATH')) {
    places.push(...[`${request.name}_DIR`, ...cmakePaths].flatMap((variable) => environmentPlaces(cx, variable)));
  }
  places.push(...givenPlaces(cx, request.hints, 'HINTS'));
  if (searchesGroup(cx, request, 'NO_SYSTEM_ENVIRONMENT_PATH')) {
    for (const { path, origin } of environmentPlaces(cx, 'PATH')) {
      places.push({ path: /\/s?bin$/.test(path) ? dirname(path) : path, origin });
    }
  }
  places.push(...registeredPlaces(cx, request));
  if (searchesGroup(cx, request, 'NO_CMAKE_SYSTEM_PATH')) places.push(...systemPrefixes(cx, request));
  places.push(...givenPlaces(cx, request.paths, 'PATHS'));
  const ignored = new Set([...ignoredFolders(cx, 'PATH'), ...ignoredFolders(cx, 'PREFIX_PATH')]);
  return finishPlaces(cx, places, request, 'PACKAGE', ignored);
}
