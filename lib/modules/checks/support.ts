// check_language(), check_ipo_supported() and check_pie_supported().

import { type Language, languageNamed, languagesWith } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import type { TestBuild } from '../../checks/lower/test-build';
import { checkRunnerOf } from '../../checks/runner';
import { FatalError } from '../../diagnostics/errors';
import { noteHostCompiler, workingCudaCompiler } from '../../enable/cuda';
import { workingCompiler } from '../../enable/locate';
import { setAdvanced } from '../../enable/saved-facts';
import { command } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import type { Context } from '../../model/context';
import { report } from '../../model/messages';
import { enabledLanguage, isAnswered, OUTPUT } from './common';
import { linkerFlagCheck } from './flags';
import { performTestNow } from './sources';

/** Compilers that CMake would use, and whose language tsmake cannot build. */
const FOREIGN_COMPILERS: Readonly<Record<string, Bytes>> = {
  HIP: 'hipcc',
  Swift: 'swiftc',
};

export const checkLanguage = command<Context>(
  '<language> [...]',
  'Looks for a compiler, without enabling its language.',
  (args, cx) => {
    const [name] = args;
    const variable = `CMAKE_${name}_COMPILER`;
    if (isAnswered(cx, variable)) return;
    const language = languageNamed(name);
    const path = (name === 'CUDA' ? workingCudaCompiler(cx) : language && workingCompiler(cx, language)) ?? 'NOTFOUND';
    const foreign = !language && Object.hasOwn(FOREIGN_COMPILERS, name) && cx.host.which(FOREIGN_COMPILERS[name]);
    if (foreign) cx.warn(`tsmake cannot build ${name}, so it reports no compiler although there is "${foreign}".`);
    report(cx, 'STATUS', `Looking for a ${name} compiler`);
    report(cx, 'STATUS', `Looking for a ${name} compiler - ${path}`);
    setAdvanced(cx, variable, path, 'FILEPATH', `${name} compiler`);
    if (name === 'CUDA' && path !== 'NOTFOUND') noteHostCompiler(cx);
  },
);

const LANGUAGES = { LANGUAGES: 'list <language>: In place of all that are enabled.' } as const;
const IPO = {
  RESULT: 'value <out>: Gets YES or NO, in place of an error.',
  OUTPUT: 'value <out>: Gets why not.',
  ...LANGUAGES,
} as const;
const PIE = { ...OUTPUT, ...LANGUAGES } as const;

function enabledWith(cx: Context, trait: keyof Language): Bytes[] {
  return cx.project.languages.filter((name) => languagesWith(trait).includes(name));
}

/** One program from two sources, and an archive: the linker and the archiver must both read link-time objects. */
function optimizedBuilds(cx: Context, name: Bytes): TestBuild[] {
  const { extension } = enabledLanguage(cx, name);
  const [part, main] =
    name === 'Fortran'
      ? ['      subroutine part\n      end\n', '      call part\n      end\n']
      : ['int part(void);\nint part(void) { return 0; }\n', 'int part(void);\nint main(void) { return part(); }\n'];
  const library = { [`part.${extension}`]: part };
  const program = { ...library, [`main.${extension}`]: main };
  const flags = cx.policy('CMP0138') ? {} : { [`CMAKE_${name}_FLAGS`]: '' };
  return Object.entries({ EXECUTABLE: program, STATIC_LIBRARY: library }).map(([type, files]) => ({
    files,
    properties: { INTERPROCEDURAL_OPTIMIZATION: 'ON' },
    overrides: { ...flags, CMAKE_TRY_COMPILE_TARGET_TYPE: type },
  }));
}

function obstacleToIpo(cx: Context, languages: readonly Bytes[]): Bytes | undefined {
  if (languages.length === 0) return 'Neither C nor CXX is enabled.';
  for (const name of languages) {
    if (!cx.isTrue(`_CMAKE_${name}_IPO_MAY_BE_SUPPORTED_BY_COMPILER`))
      return `tsmake knows no flags for it in ${name}.`;
    for (const build of optimizedBuilds(cx, name)) {
      const result = checkRunnerOf(cx).now(cx, { variable: `IPO in ${name}`, build, title: undefined });
      if (!result.ok) return result.output;
    }
  }
  return undefined;
}

export const checkIpoSupported = command<Context>(
  '',
  'Checks whether link-time optimization works.',
  IPO,
  (args, cx) => {
    if (!cx.policy('CMP0069')) throw new FatalError('check_ipo_supported() needs the policy CMP0069 to be NEW.');
    const options = parseStrictly(IPO, args);
    const obstacle = obstacleToIpo(cx, options.LANGUAGES ?? enabledWith(cx, 'hasLinkTimeOptimization'));
    if (options.RESULT !== undefined) cx.set(options.RESULT, obstacle === undefined ? 'YES' : 'NO');
    else if (obstacle !== undefined)
      throw new FatalError(`Interprocedural optimization is not supported:\n${obstacle}`);
    if (options.OUTPUT !== undefined) cx.set(options.OUTPUT, obstacle ?? '');
  },
);

export const checkPieSupported = command<Context>(
  '',
  'Checks whether programs can be linked as position-independent, and as not.',
  PIE,
  (args, cx) => {
    if (!cx.policy('CMP0083')) throw new FatalError('check_pie_supported() needs the policy CMP0083 to be NEW.');
    const options = parseStrictly(PIE, args);
    let problems = '';
    for (const language of options.LANGUAGES ?? enabledWith(cx, 'emptyProgram')) {
      for (const mode of ['PIE', 'NO_PIE']) {
        const variable = `CMAKE_${language}_LINK_${mode}_SUPPORTED`;
        if (isAnswered(cx, variable)) continue;
        const linkFlags = cx.text(`CMAKE_${language}_LINK_OPTIONS_${mode}`);
        const check = linkerFlagCheck(cx, language, linkFlags, variable);
        const compileFlags = cx.list(`CMAKE_${language}_COMPILE_OPTIONS_${mode}`).join(' ');
        const build = { ...check.build, variables: { ...check.build.variables, COMPILE_DEFINITIONS: compileFlags } };
        const objects = (output: Bytes): boolean => linkFlags === '' || (check.objects?.(output) ?? false);
        const result = performTestNow(cx, { variable, build, objects, title: undefined });
        if (!result.ok) problems += `${mode} (${language}): ${result.output}\n`;
      }
    }
    if (options.OUTPUT_VARIABLE !== undefined) cx.set(options.OUTPUT_VARIABLE, problems);
  },
);
