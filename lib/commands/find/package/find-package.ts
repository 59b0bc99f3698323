// find_package(): asks the dependency provider, then loads a Find module or the package's own file.

import { type Bytes, lower, upper } from '../../../base/bytes';
import { dirname } from '../../../base/paths';
import { FatalError, UserError } from '../../../diagnostics/errors';
import { withVariables } from '../../../language/eval/temporary-variables';
import { truth } from '../../../language/values/truth';
import type { Context } from '../../../model/context';
import { dependencyProvider } from '../../../model/dependency-provider';
import { report } from '../../../model/messages';
import { type Candidate, type PackageSearch, packageSearches } from '../../../model/package-searches';
import { currentPackage, isDebugging, type LoadingPackage, loadingPackages } from '../loading';
import { ConfigSearch, loadCpsSupport } from './config-search';
import { describeFailure, describeSearch } from './explain';
import { chooseModule } from './module-choice';
import { rootsOf } from './prefixes';
import { type PackageRequest, parsePackageRequest } from './request';
import { requestVariables, type Variables, versionParts } from './version-request';

/** What a module or package file is told about the call. */
function interfaceVariables(request: PackageRequest): Variables {
  const prefix = `${request.name}_FIND`;
  const variables: Variables = [
    ['CMAKE_FIND_PACKAGE_NAME', request.name],
    // A package decides for itself what it can do without.
    ['CMAKE_FIND_REQUIRED', ''],
    [`${prefix}_COMPONENTS`, request.components.map(([name]) => name).join(';')],
  ];
  for (const [name, required] of request.components)
    variables.push([`${prefix}_REQUIRED_${name}`, required ? '1' : '0']);
  if (request.quiet) variables.push([`${prefix}_QUIETLY`, '1']);
  if (request.required) variables.push([`${prefix}_REQUIRED`, '1']);
  if (request.registryView) variables.push([`${prefix}_REGISTRY_VIEW`, request.registryView]);
  if (request.version) {
    variables.push(...requestVariables(`${prefix}_VERSION`, request.version));
    variables.push([`${prefix}_VERSION_EXACT`, request.exact ? '1' : '0']);
  }
  return variables;
}

function loadFile(cx: Context, request: PackageRequest, file: Bytes): void {
  const { directory } = cx;
  const { importsAreGlobal } = directory;
  // A package file still needs its own prefix after it has loaded a dependency's.
  const outerPrefix = cx.scope.get('PACKAGE_PREFIX_DIR');
  directory.importsAreGlobal ||= request.switches.includes('GLOBAL') || cx.isOn('CMAKE_FIND_PACKAGE_TARGETS_GLOBAL');
  try {
    if (!file.endsWith('.cps')) cx.include(file, { noPolicyScope: request.switches.includes('NO_POLICY_SCOPE') });
    else {
      const fault = loadCpsSupport().loadCps(cx, request, file);
      cx.set(`${request.name}_FOUND`, fault ? '0' : '1');
      cx.set(`${request.name}_NOT_FOUND_MESSAGE`, fault);
    }
  } finally {
    directory.importsAreGlobal = importsAreGlobal;
  }
  if (outerPrefix !== undefined) cx.set('PACKAGE_PREFIX_DIR', outerPrefix);
}

function loadModule(cx: Context, request: PackageRequest, search: PackageSearch, file: Bytes): void {
  Object.assign(search, { mode: 'module', file });
  withVariables(cx, [[`${request.name}_FIND_MODULE`, '1']], () => loadFile(cx, request, file));
}

/** Looks for the package file, and notes its folder in <Name>_DIR. */
function locateConfig(cx: Context, name: Bytes, configs: ConfigSearch, redirect?: Candidate): Candidate | undefined {
  const remembered = redirect ? undefined : configs.remembered();
  if (remembered) return remembered;
  const found = redirect ?? configs.inPrefixes();
  const variable = `${name}_DIR`;
  const folder = found ? dirname(found.file) : `${variable}-NOTFOUND`;
  cx.setCache(variable, folder, 'PATH', `The directory containing a CMake configuration file for ${name}.`, true);
  if (cx.scope.get(variable) !== undefined) cx.set(variable, folder);
  return found;
}

function loadConfig(cx: Context, request: PackageRequest, loading: LoadingPackage, config?: Candidate): boolean {
  const { name } = request;
  const { search } = loading;
  const foundVariable = `${name}_FOUND`;
  let found = false;
  if (config) {
    search.file = config.file;
    if (!cx.isOn(foundVariable)) cx.set(foundVariable, undefined);
    cx.set(`${name}_NOT_FOUND_MESSAGE`, undefined);
    for (const [variable, value] of versionParts(`${name}_VERSION`, config.version ?? '')) {
      cx.set(variable, value === '' ? undefined : value);
    }
    loadFile(cx, request, config.file);
    found = cx.get(foundVariable) === undefined || cx.isOn(foundVariable);
    if (!found) search.reason ??= cx.get(`${name}_NOT_FOUND_MESSAGE`);
  }
  cx.set(foundVariable, found ? '1' : '0');
  cx.set(`${name}_CONFIG`, found ? config?.file : undefined);
  cx.set(`${name}_CONSIDERED_CONFIGS`, search.candidates.map(({ file }) => file).join(';'));
  cx.set(`${name}_CONSIDERED_VERSIONS`, search.candidates.map(({ version }) => version ?? 'unknown').join(';'));
  return found;
}

function reportFailure(cx: Context, request: PackageRequest, search: PackageSearch): void {
  if (request.required) throw new FatalError(describeFailure(cx, request, search));
  if (request.quiet || request.switches.includes('OPTIONAL')) return;
  const askedForConfigOnly = !request.allowsModule && search.candidates.length === 0;
  if (askedForConfigOnly) report(cx, 'STATUS', `Could NOT find ${request.name} (missing: ${request.name}_DIR)`);
  else cx.warn(describeFailure(cx, request, search));
}

function load(cx: Context, request: PackageRequest, loading: LoadingPackage): void {
  const { name } = request;
  const { search } = loading;
  const configs = new ConfigSearch(cx, request, search);
  const redirect = configs.redirected();
  const prefersConfig = request.allowsConfig && cx.isOn('CMAKE_FIND_PACKAGE_PREFER_CONFIG');
  let config = redirect || prefersConfig ? locateConfig(cx, name, configs, redirect) : undefined;
  const module = !config && request.allowsModule ? chooseModule(cx, name) : undefined;
  if (module !== undefined) {
    loadModule(cx, request, search, module);
    return;
  }
  if (request.allowsModule && request.allowsConfig && !config && cx.isOn('CMAKE_FIND_PACKAGE_WARN_NO_MODULE')) {
    cx.advise('author', `There is no Find${name}.cmake. Add CONFIG to this call if it means the package's own file.`);
  }
  if (!config && !prefersConfig && request.allowsConfig) config = locateConfig(cx, name, configs);
  if (!loadConfig(cx, request, loading, config)) reportFailure(cx, request, search);
}

/** Brings in a dependency that was declared with OVERRIDE_FIND_PACKAGE, which then writes its redirection. */
function fetchOverride(cx: Context, { names }: PackageRequest): void {
  const { properties } = cx.project;
  const name = names.find((each) => properties.isOn(`_FetchContent_${lower(each)}_override_find_package`));
  if (name) cx.invoke('FetchContent_MakeAvailable', name);
}

function isProvided(cx: Context, request: PackageRequest, args: readonly Bytes[]): boolean {
  const { command, methods } = cx.project.part(dependencyProvider);
  if (!command || !methods.includes('FIND_PACKAGE') || request.switches.includes('BYPASS_PROVIDER')) return false;
  cx.invoke(command, 'FIND_PACKAGE', ...args);
  return cx.isOn(`${request.name}_FOUND`);
}

/** Keeps the global properties that FeatureSummary and projects read. */
function publish(cx: Context, { name, quiet, required, exact, version }: PackageRequest, found: boolean): void {
  const { properties } = cx.project;
  for (const list of ['PACKAGES_FOUND', 'PACKAGES_NOT_FOUND']) {
    const others = properties.list(list).filter((other) => other !== name);
    properties.set(list, [...others, ...(found === (list === 'PACKAGES_FOUND') ? [name] : [])].join(';'));
  }
  const operator = version?.max !== undefined ? '' : exact ? '== ' : '>= ';
  properties.set(`_CMAKE_${name}_TRANSITIVE_DEPENDENCY`, 'False');
  properties.set(`_CMAKE_${name}_QUIET`, truth(quiet));
  properties.set(`_CMAKE_${name}_REQUIRED_VERSION`, version ? operator + version.text : '');
  if (required) properties.set(`_CMAKE_${name}_TYPE`, 'REQUIRED');
}

function startRecord(cx: Context, args: readonly Bytes[]): PackageSearch {
  const search: PackageSearch = {
    name: args[0],
    args,
    backtrace: cx.backtrace(),
    mode: 'config',
    found: false,
    file: undefined,
    reason: undefined,
    fileNames: [],
    prefixes: [],
    candidates: [],
    items: [],
  };
  cx.project.part(packageSearches).push(search);
  return search;
}

export function findPackage(args: readonly Bytes[], cx: Context): void {
  const request = parsePackageRequest(args, cx);
  const { name } = request;
  const parent = currentPackage(cx);
  const unwinds = request.switches.includes('UNWIND_INCLUDE');
  if (unwinds && !parent) throw new UserError('UNWIND_INCLUDE is only for calls made while another package loads.');
  if (parent?.unwound) throw new UserError('No package may be sought after one has failed under UNWIND_INCLUDE.');
  const search = startRecord(cx, args);
  if (cx.isOn(`CMAKE_DISABLE_FIND_PACKAGE_${name}`)) {
    search.mode = 'disabled';
    if (request.required) throw new UserError(`${name} is required, yet CMAKE_DISABLE_FIND_PACKAGE_${name} is on.`);
    return;
  }

  const debug = isDebugging(cx) || cx.session.debugFind.packages.includes(name);
  const stack = cx.project.part(loadingPackages);
  if (isProvided(cx, request, args)) search.mode = 'provider';
  else {
    fetchOverride(cx, request);
    const loading = { search, roots: rootsOf(cx, name), debug, unwound: false };
    stack.push(loading);
    try {
      withVariables(cx, interfaceVariables(request), () => load(cx, request, loading));
    } finally {
      stack.pop();
    }
  }
  search.found = cx.isOn(`${name}_FOUND`) || cx.isOn(`${upper(name)}_FOUND`);
  publish(cx, request, search.found);
  if (debug) cx.reporter.write('stderr', `${describeSearch(search).join('\n')}\n`);
  if (unwinds && parent && !search.found) {
    parent.unwound = true;
    parent.search.reason = `Its dependency ${name} was not found.`;
  }
}
