// A test build: sources to build as try_compile() would, and the settings that it takes from its caller.

import type { Variables } from '../../../toolchains/variables';
import { type Bytes, trim, upper } from '../../base/bytes';
import { appendAll } from '../../base/collections';
import { intern, memoize } from '../../base/memo';
import type { Backtrace } from '../../diagnostics/backtrace';
import type { Reporter } from '../../diagnostics/reporter';
import type { Host } from '../../host/host';
import type { Policies } from '../../language/policies';
import { splitList } from '../../language/values/lists';
import { isOff } from '../../language/values/truth';
import type { Directory } from '../../model/directory';
import type { Project } from '../../model/project';
import { MSVC_PROPERTIES } from '../../plan/compile/system-flags';
import type { Probe, Snippet } from '../run/probe';
import type { Baseline } from './baseline';

export interface TestBuild {
  /** Files for the test build's own folder, by name, and absolute paths of sources that stay where they are. */
  readonly files: Readonly<Record<string, Bytes>>;
  readonly paths?: readonly Bytes[];
  /** Those of the names and paths that are interfaces or partitions of C++ modules. Never empty. */
  readonly modules?: readonly Bytes[];
  /** Set when the only file may be built together with others. */
  readonly snippet?: Snippet;
  /** Set when the only file is the empty program. */
  readonly triesFlags?: boolean;
  /** A macro to define that hardly any other test build does. */
  readonly macro?: Bytes;
  /** As add_definitions() takes them. */
  readonly definitions?: readonly Bytes[];
  readonly linkOptions?: readonly Bytes[];
  readonly linkLibraries?: readonly Bytes[];
  /** As given with CMAKE_FLAGS -D. */
  readonly variables?: Readonly<Record<string, Bytes>>;
  /** Variables of the caller that count as having these values. */
  readonly overrides?: Readonly<Record<string, Bytes>>;
  /** Properties of the target, such as C_STANDARD. */
  readonly properties?: Readonly<Record<string, Bytes>>;
  readonly wants?: Probe['wants'];
}

/** Who asks for a test build. */
export interface Caller {
  readonly directory: Directory;
  readonly host: Host;
  readonly reporter: Reporter;
  readonly policies: Policies;
  get(name: Bytes): Bytes | undefined;
  backtrace(): Backtrace | undefined;
  /** What a project has after project(), if its cache starts with these entries. */
  baseline(given: Variables): Baseline;
  /** Writes a project's build file. Undefined for a guess, which may write nothing. */
  readonly generate?: (project: Project) => void;
}

const PLATFORM_VARIABLES = [
  'CMAKE_CUDA_ARCHITECTURES',
  'CMAKE_CUDA_RUNTIME_LIBRARY',
  'CMAKE_CXX_SCAN_FOR_MODULES',
  'CMAKE_ENABLE_EXPORTS',
  'CMAKE_EXECUTABLE_ENABLE_EXPORTS',
  'CMAKE_LINKER_TYPE',
  'CMAKE_LINK_SEARCH_END_STATIC',
  'CMAKE_LINK_SEARCH_START_STATIC',
  'CMAKE_MSVC_DEBUG_INFORMATION_FORMAT',
  'CMAKE_MSVC_RUNTIME_CHECKS',
  'CMAKE_MSVC_RUNTIME_LIBRARY',
  'CMAKE_OSX_ARCHITECTURES',
  'CMAKE_OSX_DEPLOYMENT_TARGET',
  'CMAKE_OSX_SYSROOT',
  'CMAKE_POSITION_INDEPENDENT_CODE',
  'CMAKE_SYSROOT',
  'CMAKE_SYSROOT_COMPILE',
  'CMAKE_SYSROOT_LINK',
];

const READ_BY_PROJECT = ['CMAKE_MODULE_PATH', 'CMAKE_MAKE_PROGRAM', 'CMAKE_USER_MAKE_RULES_OVERRIDE'];

export const STANDARD_PROPERTIES = ['STANDARD', 'STANDARD_REQUIRED', 'EXTENSIONS'] as const;

/** The names of a language's variables that a test build reads. */
const variablesOf = memoize((language) => {
  const named = (...endings: Bytes[]): Bytes[] => endings.map((ending) => intern(`CMAKE_${language}_${ending}`));
  return {
    flags: named('FLAGS')[0],
    linkFlags: named('LINK_FLAGS')[0],
    rulesOverride: intern(`CMAKE_USER_MAKE_RULES_OVERRIDE_${language}`),
    platform: named('COMPILER_TARGET', 'COMPILER_EXTERNAL_TOOLCHAIN'),
    positionIndependence: named('LINK_PIE_SUPPORTED', 'LINK_NO_PIE_SUPPORTED'),
    standard: named(...STANDARD_PROPERTIES),
  };
});

/** The names of the variables that describe the platform to every kind of try_compile(). */
export function platformVariableNames(caller: Omit<Caller, 'baseline'>): Bytes[] {
  if (!isOff(caller.get('CMAKE_TRY_COMPILE_NO_PLATFORM_VARIABLES'))) return [];
  const linkerType = caller.get('CMAKE_LINKER_TYPE');
  const names = PLATFORM_VARIABLES.slice();
  for (const language of caller.directory.project.languages) {
    const { platform, positionIndependence } = variablesOf(language);
    appendAll(names, platform);
    if (linkerType) names.push(`CMAKE_${language}_USING_LINKER_${linkerType}`);
    if (caller.policies.isNew('CMP0083')) appendAll(names, positionIndependence);
  }
  appendAll(names, splitList(caller.get('CMAKE_TRY_COMPILE_PLATFORM_VARIABLES')));
  return names;
}

/** The test build's project: what it has after project(), and the variables that it has besides. */
export function settingsOf(caller: Caller, build: TestBuild): { baseline: Baseline; variables: Record<string, Bytes> } {
  const { policies } = caller;
  const get = (name: Bytes): Bytes | undefined => build.overrides?.[name] ?? caller.get(name);
  const variables: Record<string, Bytes> = {};
  const forward = (name: Bytes): void => {
    const value = get(name);
    if (value !== undefined) variables[name] = value;
  };
  platformVariableNames(caller).forEach(forward);
  READ_BY_PROJECT.forEach(forward);
  for (const language of caller.directory.project.languages) forward(variablesOf(language).rulesOverride);
  const configuration = get('CMAKE_TRY_COMPILE_CONFIGURATION');
  variables.CMAKE_BUILD_TYPE = caller.directory.project.traits.multiConfig
    ? configuration || 'Debug'
    : (configuration ?? caller.host.env.get('CMAKE_BUILD_TYPE') ?? '');
  Object.assign(variables, build.variables);
  const baseline = caller.baseline({ ...variables });
  for (const name in variables) if (baseline.hides(name)) variables[name] = baseline.variables.get(name) ?? '';

  forward('CMAKE_TRY_COMPILE_TARGET_TYPE');
  if (baseline.variables.get('MSVC')) {
    variables.CMAKE_BUILD_TYPE ||= 'Debug';
    // They say which policies shaped the caller's flags.
    for (const name of MSVC_PROPERTIES) forward(`CMAKE_${name}_DEFAULT`);
  }
  const config = configuration ? upper(configuration) : 'DEBUG';
  const withExtra = (name: Bytes, extra: Bytes): void => {
    variables[name] = trim(`${get(name) ?? ''} ${splitList(variables[extra]).join(' ')}`);
  };
  withExtra('CMAKE_EXE_LINKER_FLAGS', 'EXE_LINKER_FLAGS');
  const namesStandard = Object.keys(build.properties ?? {}).some((name) => /_(?:STANDARD|EXTENSIONS)/.test(name));
  for (const language of caller.directory.project.languages) {
    const { flags, linkFlags, standard } = variablesOf(language);
    const configFlags = `${flags}_${config}`;
    withExtra(flags, 'COMPILE_DEFINITIONS');
    variables[configFlags] = get(policies.isNew('CMP0066') ? configFlags : `${configFlags}_INIT`) ?? '';
    if (policies.isNew('CMP0210')) [linkFlags, `${linkFlags}_${config}`].forEach(forward);
    if (policies.isNew('CMP0067') || namesStandard) standard.forEach(forward);
  }
  return { baseline, variables };
}

/** For a source whose warnings say nothing about what is being checked. */
export function withoutErrorFlags(flags: Bytes): Bytes {
  return flags.replace(/(?<=^| )(?:-Werror(?:=[^ ]*)?|-pedantic-errors)(?= |$)/g, '');
}
