// Tries a compiler out on a program that does nothing, and learns its target from that.

import type { Call } from '../../toolchains/compilers/family';
import type { Language } from '../../toolchains/languages';
import type { Variables } from '../../toolchains/variables';
import { type Bytes, trim } from '../base/bytes';
import { submitBuild } from '../checks/check';
import { withoutErrorFlags } from '../checks/lower/test-build';
import { probesOf } from '../checks/probes';
import type { Job } from '../checks/run/job';
import type { Probe, ProbeResult } from '../checks/run/probe';
import { FatalError } from '../diagnostics/errors';
import { truth } from '../language/values/truth';
import type { Context } from '../model/context';
import { report } from '../model/messages';
import { sysrootFacts } from './compiler-sysroot';
import type { Detection } from './identify';
import { importStdFacts } from './import-std';

/** What the first build is lowered to for GCC and Clang, when nothing adds flags. */
function likelyFirstProbe(language: Language, compiler: Bytes): Probe {
  const source = `src.${language.extension}`;
  const object = `${source}.o`;
  return {
    files: { [source]: language.emptyProgram ?? '' },
    wants: 'nothing',
    steps: [
      {
        kind: 'compile',
        language: language.driverName,
        line: `${compiler} -v -o ${object} -c ${source}`,
        output: object,
      },
      { kind: 'link', line: `${compiler} -v -Wl,-v ${object} -o cmTC`, output: 'cmTC' },
    ],
  };
}

/** As a guess, the build can start before the compiler is identified. */
export function guessFirstBuild(cx: Context, language: Language, { command, flags, target }: Call): void {
  const queue = probesOf(cx);
  const compiler = trim(`${command} ${flags} ${target}`);
  const isPlain = language.isDefault && !compiler.includes(' ') && !cx.isOn('CMAKE_CROSSCOMPILING');
  if (isPlain && queue.isBusy && queue.options.ahead) queue.submit(likelyFirstProbe(language, compiler), true);
}

/** Starts building a small program, unless the language needs none. */
export function startFirstBuild(cx: Context, language: Language): Job | undefined {
  if (!language.emptyProgram || cx.isTrue(`CMAKE_${language.name}_COMPILER_FORCED`)) return undefined;
  const prefix = `CMAKE_${language.name}`;
  const links = cx.get('CMAKE_TRY_COMPILE_TARGET_TYPE') !== 'STATIC_LIBRARY';
  const build = {
    files: { [`src.${language.extension}`]: language.emptyProgram },
    variables: { COMPILE_DEFINITIONS: cx.text(`${prefix}_VERBOSE_FLAG`), [`${prefix}_STANDARD_LIBRARIES`]: '' },
    linkOptions: links ? cx.list(`${prefix}_VERBOSE_LINK_FLAG`) : [],
    overrides: { [`${prefix}_FLAGS`]: withoutErrorFlags(cx.text(`${prefix}_FLAGS`)) },
  };
  return submitBuild(cx, build);
}

const BARE_METAL_ADVICE =
  '\nIf programs cannot link without start-up code, set CMAKE_TRY_COMPILE_TARGET_TYPE to STATIC_LIBRARY in the toolchain file.';

export function firstBuildFacts(cx: Context, { language, answer }: Detection, result: ProbeResult): Variables {
  const { name } = language;
  const compiler = cx.text(`CMAKE_${name}_COMPILER`);
  const say = (text: Bytes): void => report(cx, 'STATUS', text);
  say(`Detecting ${name} compiler ABI info`);
  say(`Detecting ${name} compiler ABI info - ${result.ok ? 'done' : 'failed'}`);
  const isVouchedFor = cx.isTrue(`CMAKE_${name}_COMPILER_WORKS`);
  say(`Check for working ${name} compiler: ${compiler} - ${result.ok || isVouchedFor ? 'skipped' : 'broken'}`);
  if (!result.ok && !isVouchedFor) {
    const lines = result.output.split('\n');
    const complaints = lines.filter((line) => /error|undefined|cannot|not found/i.test(line) && line.length < 400);
    const isBareMetal =
      cx.text('CMAKE_SYSTEM_NAME').startsWith('Generic') && !cx.isTrue('CMAKE_TRY_COMPILE_TARGET_TYPE');
    throw new FatalError(
      `The ${name} compiler "${compiler}" cannot build a simple program. It said:\n  ${(complaints.length > 0 ? complaints : lines).join('\n  ')}` +
        (isBareMetal ? BARE_METAL_ADVICE : ''),
    );
  }
  if (!cx.isTrue(`CMAKE_${name}_COMPILER_ID`)) {
    cx.warn(`The ${name} compiler "${compiler}" is neither GCC nor Clang, so tsmake knows none of its flags.`);
  }
  if (language.hasFeatures) {
    say(`Detecting ${name} compile features`);
    say(`Detecting ${name} compile features - done`);
  }
  const fromEnvironment = (what: Bytes): Bytes[] =>
    (cx.host.env.get(`CMAKE_${name}_IMPLICIT_LINK_${what}_EXCLUDE`) ?? '').split(';');
  const learnt = {
    ...sysrootFacts(cx, language, result.output),
    ...answer?.frontend.targetFacts?.({
      answer: answer.text,
      output: result.output,
      architecturePattern: cx.text('CMAKE_LIBRARY_ARCHITECTURE_REGEX'),
      excludedLinkFolders: fromEnvironment('DIRECTORIES'),
      excludedLibraries: fromEnvironment('LIBRARIES'),
    }),
  };
  const modules = name === 'CXX' ? importStdFacts(cx, learnt) : {};
  return { 'CMAKE_{L}_ABI_COMPILED': truth(result.ok), ...(result.ok ? learnt : {}), ...modules };
}
