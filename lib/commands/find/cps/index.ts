// Loads a CPS package: what it requires, then its main file and the appendices that are wanted.

import type { Bytes } from '../../../base/bytes';
import { sortedMembers } from '../../../language/json/parse';
import type { Context } from '../../../model/context';
import { loadingPackages } from '../loading';
import type { PackageRequest } from '../package/request';
import { VERSION_PATTERN, versionParts } from '../package/version-request';
import {
  appendicesOf,
  type CpsFile,
  componentsOf,
  objectAt,
  readCps,
  resolvePath,
  simpleVersion,
  textAt,
  textsAt,
} from './file';
import { importComponents, importDefaults } from './targets';

export { judgeCps } from './file';

/** Finds the packages that a file requires, and says what is missing, if anything is. */
function unmetRequirement(cx: Context, file: CpsFile, isQuiet: boolean): Bytes | undefined {
  for (const [name, json] of sortedMembers(objectAt(file.data.get('requires')))) {
    // Packages may require one another.
    if (cx.project.part(loadingPackages).some(({ search }) => search.name === name)) continue;
    const requirement = objectAt(json);
    const version = textAt(requirement.get('version'))?.replace(/[-+].*/, '') ?? '';
    const components = textsAt(requirement.get('components'));
    const hints = textsAt(requirement.get('hints')).map((hint) => resolvePath(file, hint));
    // A package written in CMake's language need not know its targets as components.
    const args = [
      name,
      ...(VERSION_PATTERN.test(version) ? [version] : []),
      'OPTIONAL',
      'OPTIONAL_COMPONENTS',
      ...components,
    ];
    if (hints.length > 0) cx.invoke('find_package', ...args, 'QUIET', 'HINTS', ...hints);
    if (hints.length === 0 || !cx.isOn(`${name}_FOUND`))
      cx.invoke('find_package', ...args, ...(isQuiet ? ['QUIET'] : []));
    if (!cx.isOn(`${name}_FOUND`)) return `It requires ${`${name} ${version}`.trimEnd()}, which was not found.`;
    const missing = components.find((component) => !cx.hasTarget(`${name}::${component}`));
    if (missing) return `It requires the component ${missing}, which ${name} does not have.`;
  }
  return undefined;
}

/** Returns why the package cannot be used, if it cannot. */
export function loadCps(cx: Context, request: PackageRequest, path: Bytes): Bytes | undefined {
  const { name, components } = request;
  const main = readCps(cx, path, name);
  if (typeof main === 'string') return main;
  if (main.data.has('version')) {
    const numbers = simpleVersion(main.data);
    for (const [variable, value] of versionParts(`${name}_VERSION`, numbers ?? '').slice(1)) cx.set(variable, value);
    cx.set(`${name}_VERSION_COUNT`, String(numbers?.split('.').length ?? 0));
  }
  const parts = [main];
  const fault = unmetRequirement(cx, main, request.quiet);
  if (fault) return fault;
  for (const appendix of appendicesOf(cx, main, name)) {
    const wanted = components.filter(([component]) => componentsOf(appendix).has(component));
    if (components.length > 0 && wanted.length === 0) continue;
    const unmet = unmetRequirement(cx, appendix, true);
    if (!unmet) parts.push(appendix);
    else if (wanted.some(([, isRequired]) => isRequired)) return unmet;
  }
  for (const part of parts) importComponents(cx, part, main, name);
  importDefaults(cx, main, name);
  return undefined;
}
