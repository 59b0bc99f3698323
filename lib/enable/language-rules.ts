// Publishes the flags and rule templates of a language whose compiler is known.

import { familyOf } from '../../toolchains/compilers';
import { type Compiler, type Family, featureFacts, standardVariables } from '../../toolchains/compilers/family';
import type { Language } from '../../toolchains/languages';
import { INHERITED } from '../../toolchains/languages/rules';
import { linkerVariables } from '../../toolchains/linkers';
import type { Platform } from '../../toolchains/platforms/platform';
import { forLanguage } from '../../toolchains/variables';
import { type Bytes, trim, upper } from '../base/bytes';
import { basename } from '../base/paths';
import type { Context } from '../model/context';
import { includeEach, includeIfPresent } from './injection';
import { lookupIn, setAdvanced, setAll } from './saved-facts';
import { cacheFromEnvironment, platformOf } from './system';

const BUILD_TYPES = ['DEBUG', 'MINSIZEREL', 'RELEASE', 'RELWITHDEBINFO'];

const LINKED_KINDS: Readonly<Record<string, Bytes>> = {
  EXE: 'executables',
  SHARED: 'shared libraries',
  MODULE: 'modules',
  STATIC: 'static libraries',
};

/** The flags that a new build folder starts with. Only for the linker do the environment's come last. */
export function initialFlags(cx: Context, variable: Bytes, environmentName: Bytes | undefined): Bytes {
  const fromEnvironment = environmentName && cx.host.env.get(environmentName);
  const parts = [fromEnvironment ?? '', cx.text(`${variable}_INIT`)];
  return trim((environmentName === 'LDFLAGS' ? parts.reverse() : parts).join(' '));
}

/** Creates a cache entry. Whatever the policies, a variable that was set before project() goes on hiding it. */
function offer(cx: Context, name: Bytes, value: Bytes, help: Bytes): void {
  const normal = cx.scope.get(name);
  cx.setCache(name, value, 'STRING', help);
  if (normal !== undefined) cx.scope.set(name, normal);
}

export function cacheFlags(cx: Context, variable: Bytes, environmentName: Bytes | undefined, purpose: Bytes): void {
  offer(cx, variable, initialFlags(cx, variable, environmentName), `Flags for ${purpose}.`);
  cx.markAdvanced(variable);
  const ownType = upper(cx.text('CMAKE_BUILD_TYPE'));
  for (const type of new Set([...BUILD_TYPES, ...(ownType ? [ownType] : [])])) {
    const name = `${variable}_${type}`;
    offer(cx, name, initialFlags(cx, name, undefined), `Flags for ${purpose} in ${type} builds.`);
    cx.markAdvanced(name);
  }
}

/** Those that come with any language. */
export function cacheSharedEntries(cx: Context): void {
  const buildType = cx.host.env.get('CMAKE_BUILD_TYPE') || cx.text('CMAKE_BUILD_TYPE_INIT');
  const help = 'The build type: Debug, Release, RelWithDebInfo, MinSizeRel, or empty for no extra flags.';
  offer(cx, 'CMAKE_BUILD_TYPE', buildType, help);
  for (const [kind, things] of Object.entries(LINKED_KINDS)) {
    cacheFlags(cx, `CMAKE_${kind}_LINKER_FLAGS`, kind === 'STATIC' ? undefined : 'LDFLAGS', `linking ${things}`);
  }
}

function createCacheEntries(cx: Context, language: Language): void {
  cacheSharedEntries(cx);
  const prefix = `CMAKE_${language.name}`;
  cacheFlags(cx, `${prefix}_FLAGS`, language.flagsEnv, `the ${language.name} compiler`);
  const libraries = cx.text(`${prefix}_STANDARD_LIBRARIES_INIT`);
  if (libraries) setAdvanced(cx, `${prefix}_STANDARD_LIBRARIES`, libraries, 'STRING', 'Libraries for every link.');
  cacheFromEnvironment(cx, `${prefix}_COMPILER_LAUNCHER`, 'A program to put before the compiler.');
  cacheFromEnvironment(cx, `${prefix}_LINKER_LAUNCHER`, 'A program to put before the linker.');
}

export function compilerOfFamily(cx: Context, language: Language, family: Family): Compiler {
  const variable = `CMAKE_${language.name}_COMPILER`;
  const [path, version] = [cx.text(variable), cx.text(`${variable}_VERSION`)];
  return { language, family, program: basename(path), version, policies: cx.policies };
}

/** Undefined unless it is of a known family. */
export function compilerOf(cx: Context, language: Language): Compiler | undefined {
  const variable = `CMAKE_${language.name}_COMPILER`;
  const family = familyOf(language, cx.text(`${variable}_ID`), cx.text(`${variable}_FRONTEND_VARIANT`));
  return family && compilerOfFamily(cx, language, family);
}

export function describeCompiler(cx: Context, compiler: Compiler): void {
  const { language, family } = compiler;
  const prefix = `CMAKE_${language.name}`;
  for (const what of ['STANDARD', 'EXTENSIONS']) {
    const computed = cx.get(`${prefix}_${what}_COMPUTED_DEFAULT`);
    if (computed) cx.set(`${prefix}_${what}_DEFAULT`, computed);
  }
  const own = family.variables(compiler, (name) => cx.text(name));
  setAll(cx, { ...featureFacts(compiler), ...standardVariables(compiler), ...own }, language.name);
  for (const [type, flags] of Object.entries(family.buildTypeFlags ?? {})) {
    cx.set(`${prefix}_FLAGS_${type}_INIT`, `${cx.text(`${prefix}_FLAGS_${type}_INIT`)} ${flags}`);
  }
}

function fillDefaults(cx: Context, language: Language): void {
  const defaults = new Map(forLanguage(language.defaults(lookupIn(cx)), language.name));
  for (const [name, value] of defaults) {
    if (!cx.get(name) || value === '') cx.set(name, value);
  }
  if (language.kind !== 'compiler') return;
  for (const pair of INHERITED) {
    const [name, from] = pair.map((each) => each.replace('{L}', language.name));
    if (!cx.get(name) && !defaults.has(name) && cx.get(from)) cx.set(name, cx.get(from));
  }
}

export function loadDriverVariables(cx: Context, compiler: Compiler, platform: Platform): void {
  if (compiler.family.frontend.variant !== 'GNU') return;
  setAll(cx, platform.driverVariables(compiler, lookupIn(cx)), compiler.language.name);
}

/** The files in which a project adds to what is known of a compiler on a system. */
function includeProjectFiles(cx: Context, name: Bytes, id: Bytes): void {
  const system = `Platform/${cx.text('CMAKE_EFFECTIVE_SYSTEM_NAME')}`;
  const program =
    id === 'GNU' ? (name === 'CXX' ? 'g++' : 'gcc') : basename(cx.text(`CMAKE_${name}_COMPILER`)).split('.')[0];
  includeIfPresent(cx, `Compiler/${id}-${name}`);
  for (const ending of [`-${cx.text('CMAKE_SYSTEM_PROCESSOR')}`, '']) {
    if (!includeIfPresent(cx, `${system}-${id}-${name}${ending}`))
      includeIfPresent(cx, `${system}-${program}${ending}`);
  }
}

export function loadRules(cx: Context, language: Language): void {
  const { name } = language;
  const id = cx.text(`CMAKE_${name}_COMPILER_ID`);
  if (language.kind !== 'untried') cx.set(`CMAKE_${name}_OUTPUT_EXTENSION`, cx.isTrue('UNIX') ? '.o' : '.obj');
  const compiler = compilerOf(cx, language);
  if (compiler) {
    describeCompiler(cx, compiler);
    loadDriverVariables(cx, compiler, platformOf(cx));
  }
  includeProjectFiles(cx, name, id);
  for (const variable of ['CMAKE_USER_MAKE_RULES_OVERRIDE', `CMAKE_USER_MAKE_RULES_OVERRIDE_${name}`]) {
    includeEach(cx, variable);
  }
  createCacheEntries(cx, language);
  fillDefaults(cx, language);
  cx.set(`CMAKE_${name}_INFORMATION_LOADED`, '1');
}

/** These depend on the linker, which is known only once the compiler has been tried. */
export function loadLinkerRules(cx: Context, { name, linksPlainly }: Language): void {
  const [id, version] = ['ID', 'VERSION'].map((fact) => cx.text(`CMAKE_${name}_COMPILER_LINKER_${fact}`));
  if (id && !linksPlainly && !cx.isOn('MSVC'))
    setAll(cx, linkerVariables(id, version, cx.isOn(`CMAKE_${name}_LINKER_DEPFILE_SUPPORTED`), cx.isOn('APPLE')), name);
}
