// Publishes the flags and rule templates of a language whose compiler is known.

import { BUILD_TYPE_FLAGS, familyNamed } from '../../../toolchains/compilers';
import { standardVariables } from '../../../toolchains/identity';
import { INHERITED, type Language } from '../../../toolchains/languages';
import { linkerVariables } from '../../../toolchains/linkers';
import { forLanguage } from '../../../toolchains/variables';
import { baseline } from '../../checks/baseline';
import { type Bytes, trim, upper } from '../../host/bytes';
import type { Context } from '../context';
import { includeEach, includeIfPresent } from './injection';
import { setAdvanced, setAll } from './saved-facts';
import { cacheFromEnvironment, platformOf } from './system';

const LINKED_KINDS: Readonly<Record<string, Bytes>> = {
  EXE: 'executables',
  SHARED: 'shared libraries',
  MODULE: 'modules',
  STATIC: 'static libraries',
};

/** The flags that a new build folder starts with. */
export function initialFlags(cx: Context, variable: Bytes, environmentName: Bytes | undefined): Bytes {
  const fromEnvironment = environmentName && cx.host.env.get(environmentName);
  return trim(`${fromEnvironment ?? ''} ${cx.text(`${variable}_INIT`)}`);
}

/** Creates a cache entry. Whatever the policies, a variable that was set before project() goes on hiding it. */
function offer(cx: Context, name: Bytes, value: Bytes, help: Bytes): void {
  const normal = cx.scope.get(name);
  cx.setCache(name, value, 'STRING', help);
  if (normal !== undefined) cx.scope.set(name, normal);
}

function cacheFlags(cx: Context, variable: Bytes, environmentName: Bytes | undefined, purpose: Bytes): void {
  offer(cx, variable, initialFlags(cx, variable, environmentName), `Flags for ${purpose}.`);
  cx.markAdvanced(variable);
  const ownType = upper(cx.text('CMAKE_BUILD_TYPE'));
  for (const type of new Set([...Object.keys(BUILD_TYPE_FLAGS), ...(ownType ? [ownType] : [])])) {
    const name = `${variable}_${type}`;
    offer(cx, name, initialFlags(cx, name, undefined), `Flags for ${purpose} in ${type} builds.`);
    cx.markAdvanced(name);
  }
}

function createCacheEntries(cx: Context, language: Language): void {
  const buildType = cx.host.env.get('CMAKE_BUILD_TYPE') || cx.text('CMAKE_BUILD_TYPE_INIT');
  const help = 'The build type: Debug, Release, RelWithDebInfo, MinSizeRel, or empty for no extra flags.';
  offer(cx, 'CMAKE_BUILD_TYPE', buildType, help);
  const prefix = `CMAKE_${language.name}`;
  cacheFlags(cx, `${prefix}_FLAGS`, language.flagsEnv, `the ${language.name} compiler`);
  for (const [kind, things] of Object.entries(LINKED_KINDS)) {
    cacheFlags(cx, `CMAKE_${kind}_LINKER_FLAGS`, kind === 'STATIC' ? undefined : 'LDFLAGS', `linking ${things}`);
  }
  const libraries = cx.text(`${prefix}_STANDARD_LIBRARIES_INIT`);
  if (libraries) setAdvanced(cx, `${prefix}_STANDARD_LIBRARIES`, libraries, 'STRING', 'Libraries for every link.');
  cacheFromEnvironment(cx, `${prefix}_COMPILER_LAUNCHER`, 'A program to put before the compiler.');
  cacheFromEnvironment(cx, `${prefix}_LINKER_LAUNCHER`, 'A program to put before the linker.');
}

function describeCompiler(cx: Context, language: Language): void {
  const prefix = `CMAKE_${language.name}`;
  const family = familyNamed(cx.text(`${prefix}_COMPILER_ID`));
  if (!family) return;
  const version = cx.text(`${prefix}_COMPILER_VERSION`);
  const [ar, ranlib] = [cx.text(`${prefix}_COMPILER_AR`), cx.text(`${prefix}_COMPILER_RANLIB`)];
  setAll(cx, family.variables({ language, version, ar, ranlib }), language.name);
  setAll(cx, standardVariables(language, family, version), language.name);
  for (const what of ['STANDARD', 'EXTENSIONS']) {
    const computed = cx.get(`${prefix}_${what}_COMPUTED_DEFAULT`);
    if (computed) cx.set(`${prefix}_${what}_DEFAULT`, computed);
  }
  for (const [type, flags] of Object.entries(BUILD_TYPE_FLAGS)) {
    cx.set(`${prefix}_FLAGS_${type}_INIT`, `${cx.text(`${prefix}_FLAGS_${type}_INIT`)} ${flags}`);
  }
}

function fillDefaults(cx: Context, language: Language): void {
  const forChecks = cx.project.part(baseline).variables;
  for (const [name, value] of forLanguage(language.defaults, language.name)) {
    if (!cx.get(name)) cx.set(name, value);
    // A rule that the project set before project() is not given to checks.
    else if (!forChecks.get(name)) forChecks.set(name, value);
  }
  if (language.kind !== 'compiler') return;
  for (const pair of INHERITED) {
    const [name, from] = pair.map((each) => each.replace('{L}', language.name));
    if (!cx.get(name) && cx.get(from) !== undefined) cx.set(name, cx.get(from));
  }
}

export function loadRules(cx: Context, language: Language): void {
  const { name } = language;
  const [system, id] = [cx.text('CMAKE_SYSTEM_NAME'), cx.text(`CMAKE_${name}_COMPILER_ID`)];
  cx.set(`CMAKE_${name}_OUTPUT_EXTENSION`, cx.isTrue('UNIX') ? '.o' : '.obj');
  describeCompiler(cx, language);
  setAll(cx, platformOf(cx).languageVariables(language, id), name);
  includeIfPresent(cx, `Platform/${system}-${id}-${name}-${cx.text('CMAKE_SYSTEM_PROCESSOR')}`);
  includeIfPresent(cx, `Platform/${system}-${id}-${name}`);
  for (const variable of ['CMAKE_USER_MAKE_RULES_OVERRIDE', `CMAKE_USER_MAKE_RULES_OVERRIDE_${name}`]) {
    includeEach(cx, variable);
  }
  createCacheEntries(cx, language);
  fillDefaults(cx, language);
  cx.set(`CMAKE_${name}_INFORMATION_LOADED`, '1');
}

/** These depend on the linker, which is known only once the compiler has been tried. */
export function loadLinkerRules(cx: Context, { name, kind }: Language): void {
  if (kind !== 'compiler') return;
  const [id, version] = ['ID', 'VERSION'].map((fact) => cx.text(`CMAKE_${name}_COMPILER_LINKER_${fact}`));
  setAll(cx, linkerVariables(id, version, cx.isOn(`CMAKE_${name}_LINKER_DEPFILE_SUPPORTED`)), name);
}
