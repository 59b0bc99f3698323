// Languages that a project defines, with three modules: one finds the compiler, one has the rules, and one tries them.

import { LANGUAGES, type Language } from '../../toolchains/languages';
import { ASM } from '../../toolchains/languages/asm';
import type { Bytes } from '../base/bytes';
import { isAbsolute } from '../base/paths';
import { baselines } from '../checks/lower/baseline';
import { FatalError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import type { Context } from '../model/context';
import { includeModule } from '../model/module-path';
import { callOf, startIdentifying } from './identify';
import { includeIfPresent, projectModule } from './injection';
import { cacheSharedEntries, loadRules } from './language-rules';
import { compilerFile, compilerFileText } from './saved-facts';

function includeOwn(cx: Context, module: Bytes, name: Bytes): void {
  if (!includeIfPresent(cx, module))
    throw new FatalError(`The language ${name} needs ${module}.cmake, which is not in CMAKE_MODULE_PATH.`);
}

/** Refuses a language that neither tsmake nor the project describes. */
export function requireDefinition(cx: Context, name: Bytes): void {
  if (cx.session.inTryCompile || cx.project.languages.includes(name)) return;
  if ([`CMakeDetermine${name}Compiler`, `CMake${name}Information`].some((module) => projectModule(cx, module))) return;
  const known = LANGUAGES.map((each) => each.name);
  throw new FatalError(
    `tsmake cannot build the language "${name}". It knows ${known.join(', ')}.${didYouMean(name, known)}\n` +
      `A project defines another with CMakeDetermine${name}Compiler.cmake in CMAKE_MODULE_PATH.`,
  );
}

function determine(cx: Context, name: Bytes, saved: Bytes): void {
  const [module, variable] = [`CMakeDetermine${name}Compiler`, `CMAKE_${name}_COMPILER`];
  includeOwn(cx, module, name);
  if (!cx.files.exists(saved))
    throw new FatalError(`${module}.cmake must write what it found to this file:\n ${saved}`);
  const environmentName = cx.get(`${variable}_ENV_VAR`);
  if (environmentName && !cx.policy('CMP0132')) cx.host.env.set(environmentName, cx.text(variable));
  cx.include(saved);
  const compiler = cx.isTrue(variable) ? cx.text(variable) : '';
  if (isAbsolute(compiler) ? cx.files.exists(compiler) : compiler && cx.host.which(compiler)) return;
  throw new FatalError(
    `${compiler ? `The ${name} compiler "${compiler}" is not a program` : `No ${name} compiler was found`}. ` +
      `Install one, or name it with -D${variable}=<path>.`,
  );
}

export function enableProjectLanguage(cx: Context, name: Bytes): void {
  const { files, project, session } = cx;
  const [saved, information] = [compilerFile(cx, name), `CMake${name}Information`];
  const isEnabled = project.languages.includes(name);
  if (isEnabled && cx.scope.get(`CMAKE_${name}_INFORMATION_LOADED`) !== undefined) return;
  // A check's project has all the languages of its caller, whose CMAKE_MODULE_PATH may have changed since.
  if (session.inTryCompile && files.exists(saved) && !projectModule(cx, information)) return;
  includeModule(cx, 'CMakeInitializeConfigs');
  // Checks need the saved file at once. This one says that the next run must not trust it.
  const untested = `${saved}.untested`;
  const isNew = !files.exists(saved) || (!isEnabled && !session.inTryCompile && files.exists(untested));
  if (isNew) {
    files.replace(untested, '');
    determine(cx, name, saved);
  } else cx.include(saved);
  if (!isEnabled) project.languages.push(name);
  includeOwn(cx, information, name);
  if (cx.isOn(`CMAKE_${name}_USE_LINKER_INFORMATION`)) includeOwn(cx, `CMake${name}LinkerInformation`, name);
  cacheSharedEntries(cx);
  cx.set(`CMAKE_${name}_INFORMATION_LOADED`, '1');
  project.part(baselines).forget();
  if (!isNew) return;
  includeOwn(cx, `CMakeTest${name}Compiler`, name);
  if (cx.isTrue(`CMAKE_${name}_COMPILER_WORKS`)) files.remove(untested);
  project.part(baselines).forget();
}

/** A project defines an assembler by setting ASM_DIALECT, and including the modules of ASM. */
function dialectOf(cx: Context): Language {
  const name = `ASM${cx.text('ASM_DIALECT')}`;
  return {
    ...ASM,
    name,
    compilerEnv: name,
    flagsEnv: `${name}FLAGS`,
    borrowsFrom: undefined,
    programs: cx.list(`CMAKE_${name}_COMPILER_LIST`),
    defaults(get) {
      const { CMAKE_ASM_SOURCE_FILE_EXTENSIONS: extensions, ...rules } = ASM.defaults(get);
      const objects = get('UNIX') ? '.o' : '.obj';
      return { ...rules, 'CMAKE_{L}_SOURCE_FILE_EXTENSIONS': extensions, 'CMAKE_{L}_OUTPUT_EXTENSION': objects };
    },
  };
}

export function determineDialect(cx: Context): void {
  const language = dialectOf(cx);
  const { facts } = startIdentifying(cx, language, callOf(cx, language))();
  cx.files.replace(compilerFile(cx, language.name), compilerFileText(language, facts));
}

/** Whoever made the assembler, it gets only the options that the project's rules have. */
export function describeDialect(cx: Context): void {
  loadRules(cx, { ...dialectOf(cx), kind: 'untried' });
}
