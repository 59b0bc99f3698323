// The arguments of find_package().

import type { Bytes } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { expectArguments, MANY, unknownArgument } from '../../../language/keywords';
import type { Context } from '../../../model/context';
import { PLACE_SWITCHES, type PlaceOptions, REGISTRY_VIEWS } from '../places';
import { parseVersionRequest, VERSION_PATTERN, type VersionRequest } from './version-request';

export interface PackageRequest extends PlaceOptions {
  readonly name: Bytes;
  readonly version: VersionRequest | undefined;
  readonly exact: boolean;
  readonly quiet: boolean;
  readonly required: boolean;
  /** Each component as it was given, and whether it is required. */
  readonly components: readonly (readonly [name: Bytes, required: boolean])[];
  readonly names: readonly Bytes[];
  readonly configs: readonly Bytes[];
  readonly registryView: Bytes | undefined;
  readonly allowsModule: boolean;
  readonly allowsConfig: boolean;
}

const CONFIG_KEYWORDS = new Set([
  ...PLACE_SWITCHES,
  'CONFIG',
  'NO_MODULE',
  'NAMES',
  'CONFIGS',
  'HINTS',
  'PATHS',
  'PATH_SUFFIXES',
  'NO_CMAKE_PACKAGE_REGISTRY',
  'NO_CMAKE_SYSTEM_PACKAGE_REGISTRY',
  'NO_CMAKE_BUILDS_PATH',
]);
const COMPONENT_KEYWORDS = ['COMPONENTS', 'REQUIRED', 'OPTIONAL', 'OPTIONAL_COMPONENTS'];
const KEYWORDS = new Set([
  ...CONFIG_KEYWORDS,
  ...COMPONENT_KEYWORDS,
  'EXACT',
  'QUIET',
  'MODULE',
  'GLOBAL',
  'NO_POLICY_SCOPE',
  'BYPASS_PROVIDER',
  'UNWIND_INCLUDE',
  'REGISTRY_VIEW',
]);

function checkConsistency(request: PackageRequest): void {
  const { name, switches, components } = request;
  const both = components.find(([each, required]) =>
    components.some(([other, is]) => other === each && is !== required),
  );
  if (both) throw new UserError(`The component "${both[0]}" of ${name} is given as both required and optional.`);
  if (switches.includes('REQUIRED') && switches.includes('OPTIONAL')) {
    throw new UserError('Give REQUIRED or OPTIONAL, not both.');
  }
  if (!request.allowsModule && !request.allowsConfig) {
    const keyword = switches.find((each) => CONFIG_KEYWORDS.has(each));
    throw new UserError(`MODULE cannot be combined with ${keyword}, which asks for a package file.`);
  }
  const badConfig = request.configs.find((config) => /[:/\\]/.test(config) || !config.endsWith('.cmake'));
  if (badConfig !== undefined) {
    throw new UserError(`CONFIGS takes names that end in ".cmake" and have no folder, unlike "${badConfig}".`);
  }
  if (request.exact && request.version?.max !== undefined) throw new UserError('EXACT cannot go with a version range.');
}

export function parsePackageRequest(args: readonly Bytes[], cx: Context): PackageRequest {
  expectArguments(args, 1, MANY, 'find_package(<name> [<version>] [<option>...])');
  const [name] = args;
  const lists: Record<string, Bytes[]> = { NAMES: [], CONFIGS: [], HINTS: [], PATHS: [], PATH_SUFFIXES: [] };
  const switches: string[] = [];
  const components: [Bytes, boolean][] = [];
  let versionText: Bytes | undefined;
  let registryView: Bytes | undefined;
  for (let at = 1; at < args.length; at++) {
    const arg = args[at];
    const keyword = switches.at(-1) ?? '';
    if (KEYWORDS.has(arg)) {
      switches.push(arg);
      if (arg !== 'REGISTRY_VIEW') continue;
      registryView = args[++at];
      if (!REGISTRY_VIEWS.includes(registryView)) {
        throw new UserError(`REGISTRY_VIEW must be one of ${REGISTRY_VIEWS.join(', ')}.`);
      }
    } else if (COMPONENT_KEYWORDS.includes(keyword)) components.push([arg, keyword !== 'OPTIONAL_COMPONENTS']);
    else if (keyword in lists) lists[keyword].push(arg);
    else if (versionText === undefined && VERSION_PATTERN.test(arg)) versionText = arg;
    else throw unknownArgument(arg, KEYWORDS);
  }

  let exact = switches.includes('EXACT');
  if (exact && versionText === undefined) {
    cx.advise('author', 'EXACT has no effect without a version.');
    exact = false;
  }
  // A Find module that looks for the package's own file passes its caller's wishes on.
  if (cx.isOn(`${name}_FIND_MODULE`)) {
    if (versionText === undefined) {
      versionText = cx.get(`${name}_FIND_VERSION_COMPLETE`) || undefined;
      exact = cx.isOn(`${name}_FIND_VERSION_EXACT`);
    }
    if (components.length === 0) {
      for (const each of cx.list(`${name}_FIND_COMPONENTS`)) {
        components.push([each, cx.isOn(`${name}_FIND_REQUIRED_${each}`)]);
      }
    }
  }
  const request: PackageRequest = {
    name,
    version: versionText === undefined ? undefined : parseVersionRequest(versionText),
    exact,
    quiet: switches.includes('QUIET'),
    required:
      switches.includes('REQUIRED') ||
      cx.isOn(`CMAKE_REQUIRE_FIND_PACKAGE_${name}`) ||
      (!switches.includes('OPTIONAL') && cx.isOn('CMAKE_FIND_REQUIRED')),
    components,
    names: lists.NAMES.length > 0 ? lists.NAMES : [name],
    configs: lists.CONFIGS,
    hints: lists.HINTS,
    paths: lists.PATHS,
    suffixes: lists.PATH_SUFFIXES,
    switches,
    registryView,
    allowsModule: !switches.some((each) => CONFIG_KEYWORDS.has(each)),
    allowsConfig: !switches.includes('MODULE'),
  };
  checkConsistency(request);
  return request;
}
