// A trial: sources to build as try_compile() would, and the settings that it takes from its caller.

import type { Backtrace } from '../diagnostics/backtrace';
import type { Reporter } from '../diagnostics/reporter';
import { type Bytes, trim, upper } from '../host/bytes';
import type { Host } from '../host/host';
import { splitList } from '../language/lists';
import type { Policies } from '../language/policies';
import { isOff } from '../language/values';
import type { Directory } from '../model/directory';
import type { Piece, Probe } from '../probes/probe';

export interface Trial {
  /** Files for the trial's own folder, by name, and absolute paths of sources that stay where they are. */
  readonly files: Readonly<Record<string, Bytes>>;
  readonly paths?: readonly Bytes[];
  /** Set when the only file may be built together with others. */
  readonly piece?: Piece;
  /** Set when the only file is the empty program. */
  readonly triesFlags?: boolean;
  /** A macro to define that hardly any other trial does. */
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

/** Who asks for a trial. */
export interface Caller {
  readonly directory: Directory;
  readonly host: Host;
  readonly reporter: Reporter;
  readonly policies: Policies;
  get(name: Bytes): Bytes | undefined;
  backtrace(): Backtrace | undefined;
}

const PLATFORM_VARIABLES = [
  'CMAKE_ENABLE_EXPORTS',
  'CMAKE_EXECUTABLE_ENABLE_EXPORTS',
  'CMAKE_LINKER_TYPE',
  'CMAKE_LINK_SEARCH_END_STATIC',
  'CMAKE_LINK_SEARCH_START_STATIC',
  'CMAKE_POSITION_INDEPENDENT_CODE',
  'CMAKE_SYSROOT',
  'CMAKE_SYSROOT_COMPILE',
  'CMAKE_SYSROOT_LINK',
];

export const STANDARD_PROPERTIES = ['STANDARD', 'STANDARD_REQUIRED', 'EXTENSIONS'] as const;

/** The names of the variables that describe the platform to every kind of try_compile(). */
export function platformVariableNames(caller: Caller): Bytes[] {
  if (!isOff(caller.get('CMAKE_TRY_COMPILE_NO_PLATFORM_VARIABLES'))) return [];
  const linkerType = caller.get('CMAKE_LINKER_TYPE');
  const byLanguage = caller.directory.project.languages.flatMap((language) => [
    `CMAKE_${language}_COMPILER_TARGET`,
    `CMAKE_${language}_COMPILER_EXTERNAL_TOOLCHAIN`,
    ...(linkerType ? [`CMAKE_${language}_USING_LINKER_${linkerType}`] : []),
    ...(caller.policies.isNew('CMP0083')
      ? [`CMAKE_${language}_LINK_PIE_SUPPORTED`, `CMAKE_${language}_LINK_NO_PIE_SUPPORTED`]
      : []),
  ]);
  return [...PLATFORM_VARIABLES, ...byLanguage, ...splitList(caller.get('CMAKE_TRY_COMPILE_PLATFORM_VARIABLES'))];
}

/** The variables in which the trial's project differs from a new one. */
export function trialVariables(caller: Caller, trial: Trial): Record<string, Bytes> {
  const { policies } = caller;
  const get = (name: Bytes): Bytes | undefined => trial.overrides?.[name] ?? caller.get(name);
  const variables: Record<string, Bytes> = {};
  const forward = (name: Bytes): void => {
    const value = get(name);
    if (value !== undefined) variables[name] = value;
  };
  for (const name of [...platformVariableNames(caller), 'CMAKE_TRY_COMPILE_TARGET_TYPE']) forward(name);
  const configuration = get('CMAKE_TRY_COMPILE_CONFIGURATION');
  variables.CMAKE_BUILD_TYPE = configuration ?? caller.host.env.get('CMAKE_BUILD_TYPE') ?? '';
  Object.assign(variables, trial.variables);

  const config = upper(configuration || 'DEBUG');
  const withExtra = (name: Bytes, extra: Bytes): void => {
    variables[name] = trim(`${get(name) ?? ''} ${splitList(variables[extra]).join(' ')}`);
  };
  withExtra('CMAKE_EXE_LINKER_FLAGS', 'EXE_LINKER_FLAGS');
  const namesStandard = Object.keys(trial.properties ?? {}).some((name) => /_(?:STANDARD|EXTENSIONS)/.test(name));
  for (const language of caller.directory.project.languages) {
    const prefix = `CMAKE_${language}`;
    withExtra(`${prefix}_FLAGS`, 'COMPILE_DEFINITIONS');
    variables[`${prefix}_FLAGS_${config}`] =
      get(`${prefix}_FLAGS_${config}${policies.isNew('CMP0066') ? '' : '_INIT'}`) ?? '';
    if (policies.isNew('CMP0210')) for (const end of ['', `_${config}`]) forward(`${prefix}_LINK_FLAGS${end}`);
    if (policies.isNew('CMP0067') || namesStandard) for (const end of STANDARD_PROPERTIES) forward(`${prefix}_${end}`);
  }
  return variables;
}

/** For a source whose warnings say nothing about what is being checked. */
export function withoutErrorFlags(flags: Bytes): Bytes {
  return flags.replace(/(?<=^| )(?:-Werror(?:=[^ ]*)?|-pedantic-errors)(?= |$)/g, '');
}
