// Finds a language's compiler and the tools that go with it.

import { affixesOf, BINUTILS, companionNames, toolNames } from '../../toolchains/binutils';
import type { Family } from '../../toolchains/compilers/family';
import { LANGUAGES, type Language } from '../../toolchains/languages';
import type { Variables } from '../../toolchains/variables';
import { type Bytes, trim } from '../base/bytes';
import { dirname } from '../base/paths';
import { splitShellWords } from '../base/shell';
import { FatalError } from '../diagnostics/errors';
import { runProgram } from '../host/process';
import { splitList } from '../language/values/lists';
import { isOff } from '../language/values/truth';
import type { Context } from '../model/context';
import { setAdvanced } from './saved-facts';
import { platformOf } from './system';

function compilerInEnvironment(cx: Context, { compilerEnv, base }: Language): Bytes {
  return trim(cx.host.env.get(compilerEnv) ?? '') || (base ? compilerInEnvironment(cx, base) : '');
}

export interface Located {
  readonly path: Bytes;
  /** Shell text that follows the program on every command line. */
  readonly arguments: Bytes;
}

/** Tries each name in turn, in the hinted folders and then on the search path. */
function findProgram(cx: Context, names: readonly Bytes[], hints: readonly Bytes[]): Bytes | undefined {
  const folders = [...cx.list('CMAKE_PROGRAM_PATH'), ...hints];
  for (const name of new Set(names)) {
    const candidates = name.includes('/') ? [] : folders.map((folder) => `${folder}/${name}`);
    const found = candidates.find((path) => cx.files.isProgram(path)) ?? cx.host.which(name);
    if (found) return found;
  }
  return undefined;
}

/** The compiler that the variable, the environment or the search names, if it exists. */
export function findCompiler(cx: Context, language: Language): Located | undefined {
  const variable = `CMAKE_${language.name}_COMPILER`;
  const located = (name: Bytes, rest: Bytes): Located | undefined => {
    const path = findProgram(cx, [name], []);
    return path === undefined ? undefined : { path, arguments: rest };
  };
  if (cx.isTrue(variable)) {
    const [name, ...rest] = cx.list(variable);
    return located(name, rest.length > 0 ? rest.join(' ') : cx.text(`${variable}_ARG1`));
  }
  const fromEnvironment = compilerInEnvironment(cx, language);
  if (fromEnvironment) {
    const rest = fromEnvironment.replace(/^(?:"[^"]*"|'[^']*'|[^ ])+/, '');
    return located(fromEnvironment, '') ?? located(splitShellWords(fromEnvironment)[0], rest);
  }
  const preferred = cx.list(`${variable}_INIT`);
  const lender = preferred.length === 0 && language.borrowsFrom?.find((name) => cx.isTrue(`CMAKE_${name}_COMPILER`));
  if (lender) return located(cx.list(`CMAKE_${lender}_COMPILER`)[0], cx.text(`CMAKE_${lender}_COMPILER_ARG1`));
  const siblings = LANGUAGES.flatMap(({ name }) => cx.list(`CMAKE_${name}_COMPILER`).slice(0, 1));
  const { prefix } = affixesOf(siblings[0] ?? '', '');
  const kin = LANGUAGES.flatMap(({ name }) => language.programsByFamily?.[cx.text(`CMAKE_${name}_COMPILER_ID`)] ?? []);
  const own = platformOf(cx).compilers?.[language.name] ?? [];
  const programs = [...own, ...kin, ...cx.list(`${variable}_NAMES`), ...language.programs];
  const usual = [...programs.map((name) => prefix + name), ...programs];
  const names = preferred.length > 0 ? preferred : usual;
  const root = language.rootEnv && cx.host.env.get(language.rootEnv);
  const path = findProgram(cx, names, [...(root ? [`${root}/bin`] : []), ...siblings.map(dirname)]);
  return path === undefined ? undefined : { path, arguments: '' };
}

/** The same, if it knows the language: GCC may be installed without it. */
export function workingCompiler(cx: Context, language: Language): Bytes | undefined {
  const compiler = findCompiler(cx, language);
  if (!compiler || !language.driverName) return compiler?.path;
  const command = [compiler.path, ...splitShellWords(compiler.arguments), '-x', language.driverName, '-E', '-'];
  return runProgram(cx.host, command, { readOnly: true, input: '' }).status === 0 ? compiler.path : undefined;
}

/** Finds the compiler, and publishes it as CMAKE_<LANG>_COMPILER. */
export function locateCompiler(cx: Context, language: Language): Located {
  const variable = `CMAKE_${language.name}_COMPILER`;
  const isGiven = cx.isTrue(variable);
  const placeholder = language.mayLackProgram
    ? { path: cx.text(variable) || language.programs[0], arguments: '' }
    : undefined;
  const found = findCompiler(cx, language) ?? placeholder;
  if (!found) {
    const wanted = isGiven ? cx.text(variable) : compilerInEnvironment(cx, language);
    throw new FatalError(
      `${wanted ? `The ${language.name} compiler "${wanted}" is not a program` : `No ${language.name} compiler is`} on the PATH. ` +
        `Install one, or name it with -D${variable}=<path> or the environment variable ${language.compilerEnv}.`,
    );
  }
  const cached = cx.cache.get(variable);
  if (!isGiven) setAdvanced(cx, variable, found.path, 'FILEPATH', `${language.name} compiler`, true);
  else if (cached !== undefined && splitList(cached).length === 1) {
    setAdvanced(cx, variable, found.path, 'STRING', `${language.name} compiler`, true);
  }
  cx.set(variable, found.path);
  cx.set(`${variable}_ARG1`, found.arguments);
  if (!isGiven && found.arguments)
    cx.setCache(`${variable}_ARG1`, found.arguments, 'STRING', 'Its first arguments.', true);
  if (!cx.policy('CMP0132')) cx.host.env.set(language.compilerEnv, found.path);
  return found;
}

/** A project for Windows may have no resources, so a missing compiler is an error only if `isRequired`. Returns its tools. */
export function locateUntriedCompiler(cx: Context, language: Language, isRequired: boolean): Variables {
  const variable = `CMAKE_${language.name}_COMPILER`;
  if (cx.isTrue(variable)) cx.markAdvanced(variable);
  else if (isRequired || findCompiler(cx, language)) locateCompiler(cx, language);
  else setAdvanced(cx, variable, language.programs[0], 'FILEPATH', `${language.name} compiler`, true);
  const tools = Object.entries(language.tools ?? {}).map(([tool, name]) => {
    const own = `CMAKE_${language.name}_${tool}`;
    return [own, cacheProgram(cx, own, [name], [dirname(cx.text(variable))])];
  });
  return Object.fromEntries(tools);
}

function cacheProgram(cx: Context, variable: Bytes, names: readonly Bytes[], hints: readonly Bytes[]): Bytes {
  if (isOff(cx.get(variable))) {
    const path = findProgram(cx, names, hints) ?? `${variable}-NOTFOUND`;
    setAdvanced(cx, variable, path, 'FILEPATH', 'Path to a program.', true);
    if (cx.scope.get(variable) !== undefined) cx.set(variable, path);
  }
  return cx.text(variable);
}

/** Finds the archiver, the linker and their kin. Toolchain files steer the search, and projects repeat it, through two variables. */
export function locateBinUtils(cx: Context, family?: Family, version = '', suffix = ''): void {
  const affixes = { prefix: cx.text('_CMAKE_TOOLCHAIN_PREFIX'), suffix };
  const hints = cx.list('_CMAKE_TOOLCHAIN_LOCATION');
  const { tools = {} } = platformOf(cx);
  for (const tool in family?.binutils ?? { ...BINUTILS, ...tools }) {
    cacheProgram(cx, `CMAKE_${tool}`, toolNames(tool, family, version, affixes, tools[tool]), hints);
  }
}

/** Finds the tools that go with a compiler, and returns those that are saved with the compiler. */
export function locateTools(cx: Context, language: Language, family: Family | undefined, version: Bytes): Variables {
  const variable = `CMAKE_${language.name}_COMPILER`;
  const compiler = cx.text(variable);
  const affixes = affixesOf(compiler, cx.text(`${variable}_TARGET`));
  if (!cx.text('_CMAKE_TOOLCHAIN_PREFIX') && affixes.prefix) cx.set('_CMAKE_TOOLCHAIN_PREFIX', affixes.prefix);
  if (!cx.text('_CMAKE_TOOLCHAIN_LOCATION')) cx.set('_CMAKE_TOOLCHAIN_LOCATION', dirname(compiler));
  locateBinUtils(cx, family, version, affixes.suffix);
  // Of the tools that a toolchain file may name without a folder, CMake completes only this one.
  const linker = findProgram(cx, [cx.text('CMAKE_LINKER')], [dirname(compiler)]);
  if (linker && linker !== cx.text('CMAKE_LINKER')) cx.set('CMAKE_LINKER', linker);
  const hints = [dirname(cx.files.realPath(compiler) ?? compiler), dirname(compiler)];
  const companions = Object.entries(family?.companions ?? {}).map(([tool, name]) => [
    `${variable}_${tool}`,
    cacheProgram(cx, `${variable}_${tool}`, companionNames(name, version, affixes), hints),
  ]);
  const shared = ['CMAKE_AR', 'CMAKE_RANLIB', 'CMAKE_LINKER'].map((name) => [name, cx.text(name)]);
  return Object.fromEntries([...shared, ...companions]);
}
