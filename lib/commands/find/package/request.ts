// The arguments of find_package().

import type { Bytes } from '../../../base/bytes';
import { UserError } from '../../../diagnostics/errors';
import { unknownArgument } from '../../../language/keywords';
import type { Context } from '../../../model/context';
import { PLACE_KEYWORDS, type PlaceOptions, REGISTRY_VIEW, REGISTRY_VIEWS } from '../places';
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

/** Any of these rules out a Find module. */
const CONFIG_KEYWORDS = {
  CONFIG: "flag: Uses only the package's own files.",
  NO_MODULE: 'flag: The same as CONFIG.',
  NAMES: 'list <name>: In place of the name of the package.',
  CONFIGS: 'list <name>: In place of the usual names of its file.',
  ...PLACE_KEYWORDS,
  NO_CMAKE_PACKAGE_REGISTRY: "flag: Skips the user's package registry.",
  NO_CMAKE_SYSTEM_PACKAGE_REGISTRY: "flag: Skips the system's package registry.",
  NO_CMAKE_BUILDS_PATH: 'flag: Has no effect.',
} as const;

const COMPONENT_KEYWORDS = {
  REQUIRED: 'list [<component>...]: Stops if it is not found.',
  OPTIONAL: 'list [<component>...]: Goes on, despite CMAKE_FIND_REQUIRED.',
  COMPONENTS: 'list <component>: Parts that it must have.',
  OPTIONAL_COMPONENTS: 'list <component>: Parts that it may lack.',
} as const;

export const PACKAGE_KEYWORDS = {
  ...COMPONENT_KEYWORDS,
  EXACT: 'flag: Takes no other version.',
  QUIET: 'flag: Prints nothing unless it is required.',
  MODULE: 'flag: Uses only a Find module.',
  GLOBAL: 'flag: Makes its targets visible in every directory.',
  NO_POLICY_SCOPE: 'flag: Lets the policies that it sets reach the caller.',
  BYPASS_PROVIDER: 'flag: Does not ask the dependency provider.',
  UNWIND_INCLUDE: "flag: In a package's file, leaves that file if this is not found.",
  ...CONFIG_KEYWORDS,
  ...REGISTRY_VIEW,
} as const;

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
    const keyword = switches.find((each) => Object.hasOwn(CONFIG_KEYWORDS, each));
    throw new UserError(`MODULE cannot be combined with ${keyword}, which asks for a package file.`);
  }
  const badConfig = request.configs.find((config) => /[:/\\]/.test(config) || !config.endsWith('.cmake'));
  if (badConfig !== undefined) {
    throw new UserError(`CONFIGS takes names that end in ".cmake" and have no folder, unlike "${badConfig}".`);
  }
  if (request.exact && request.version?.max !== undefined) throw new UserError('EXACT cannot go with a version range.');
}

export function parsePackageRequest(args: readonly Bytes[], cx: Context): PackageRequest {
  const [name] = args;
  const lists: Record<string, Bytes[]> = { NAMES: [], CONFIGS: [], HINTS: [], PATHS: [], PATH_SUFFIXES: [] };
  const switches: string[] = [];
  const components: [Bytes, boolean][] = [];
  let versionText: Bytes | undefined;
  let registryView: Bytes | undefined;
  for (let at = 1; at < args.length; at++) {
    const arg = args[at];
    const keyword = switches.at(-1) ?? '';
    if (Object.hasOwn(PACKAGE_KEYWORDS, arg)) {
      switches.push(arg);
      if (arg !== 'REGISTRY_VIEW') continue;
      registryView = args[++at];
      if (!REGISTRY_VIEWS.includes(registryView)) {
        throw new UserError(`REGISTRY_VIEW must be one of ${REGISTRY_VIEWS.join(', ')}.`);
      }
    } else if (Object.hasOwn(COMPONENT_KEYWORDS, keyword)) components.push([arg, keyword !== 'OPTIONAL_COMPONENTS']);
    else if (keyword in lists) lists[keyword].push(arg);
    else if (versionText === undefined && VERSION_PATTERN.test(arg)) versionText = arg;
    else throw unknownArgument(arg, Object.keys(PACKAGE_KEYWORDS));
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
    allowsModule: !switches.some((each) => Object.hasOwn(CONFIG_KEYWORDS, each)),
    allowsConfig: !switches.includes('MODULE'),
  };
  checkConsistency(request);
  return request;
}
