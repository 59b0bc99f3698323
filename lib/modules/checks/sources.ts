// check_source_compiles() and check_source_runs().

import type { Bytes } from '../../base/bytes';
import type { Check } from '../../checks/check';
import type { TestBuild } from '../../checks/lower/test-build';
import { callOverride, isOverridden } from '../../checks/override';
import type { ProbeResult } from '../../checks/run/probe';
import { builtInRunnerOf, checkRunnerOf } from '../../checks/runner';
import { COMPILE_HELP } from '../../commands/checks/try-arguments';
import { launchProduct, UNANSWERED } from '../../commands/checks/try-run';
import { command } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import { compileRegex } from '../../language/regex';
import { splitList } from '../../language/values/lists';
import { truth } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { report } from '../../model/messages';
import { enabledLanguage, isAnswered, OUTPUT, performTest, requiredBuild, testTitle, wholeSource } from './common';

/** The source sees the name of its result variable as a macro. */
export function sourceBuild(cx: Context, language: Bytes, text: Bytes, variable: Bytes, extension?: Bytes): TestBuild {
  const build = requiredBuild(cx, wholeSource(enabledLanguage(cx, language), `${text}\n`, extension));
  return { ...build, macro: variable };
}

function concludeTest(cx: Context, { variable, title }: Check, ok: boolean): void {
  cx.setCache(variable, ok ? '1' : '', 'INTERNAL', `Test ${variable}`);
  if (title) report(cx, 'STATUS', `${title} - ${ok ? 'Success' : 'Failed'}`);
}

/** As performTest, for a caller that reads the output. */
export function performTestNow(cx: Context, check: Check): ProbeResult {
  const result = checkRunnerOf(cx).now(cx, check);
  concludeTest(cx, check, result.ok);
  return result;
}

const EXTENSION = { SRC_EXT: "value <extension>: That of the program's file." } as const;
const COMPILES = { FAIL_REGEX: 'list <regex>: It fails if the output matches one.', ...EXTENSION, ...OUTPUT } as const;

export const checkSourceCompiles = command<Context>(
  '<language> <code> <new entry>',
  'Checks whether a program builds.',
  COMPILES,
  (args, cx) => {
    const [language, text, variable] = args;
    if (isAnswered(cx, variable)) return;
    const options = parseStrictly(COMPILES, args.slice(3).flatMap(splitList));
    const patterns = (options.FAIL_REGEX ?? []).map(compileRegex);
    const check = {
      variable,
      build: sourceBuild(cx, language, text, variable, options.SRC_EXT?.replace(/^\./, '')),
      title: testTitle(cx, variable),
      objects: (output: Bytes): boolean => patterns.some((pattern) => pattern.test(output)),
    };
    if (options.OUTPUT_VARIABLE === undefined) performTest(cx, check);
    else cx.set(options.OUTPUT_VARIABLE, performTestNow(cx, check).output);
  },
);

/** Gives the program's exit code, if it could be built. */
function runDirectly(cx: Context, check: Check): Bytes | undefined {
  const { ok, product, companions } = builtInRunnerOf(cx).now(cx, check);
  cx.setCache(`${check.variable}_COMPILED`, truth(ok), 'INTERNAL', COMPILE_HELP);
  return product && launchProduct(cx, { variable: `${check.variable}_EXITCODE` }, product, companions).exitCode;
}

function runThroughOverride(cx: Context, { variable, build, title }: Check): Bytes | undefined {
  if (title) report(cx, 'STATUS', title);
  callOverride(cx, ['try_run', `${variable}_EXITCODE`, `${variable}_COMPILED`], build);
  return cx.isOn(`${variable}_COMPILED`) ? cx.get(`${variable}_EXITCODE`) : undefined;
}

export const checkSourceRuns = command<Context>(
  '<language> <code> <new entry>',
  'Checks whether a program builds, and then exits with 0.',
  EXTENSION,
  (args, cx) => {
    const [language, text, variable] = args;
    if (isAnswered(cx, variable)) return;
    const { SRC_EXT } = parseStrictly(EXTENSION, args.slice(3).flatMap(splitList));
    const build: TestBuild = {
      ...sourceBuild(cx, language, text, variable, SRC_EXT),
      overrides: { CMAKE_TRY_COMPILE_TARGET_TYPE: 'EXECUTABLE' },
      wants: 'binary',
    };
    const check = { variable, build, title: testTitle(cx, variable) };
    const exitCode = (isOverridden(cx, 'try_run') ? runThroughOverride : runDirectly)(cx, check);
    // Until the user has said what the program does on the target, the next run must ask again.
    if (!exitCode?.startsWith(UNANSWERED)) concludeTest(cx, check, exitCode === '0');
    else if (check.title) report(cx, 'STATUS', `${check.title} - Failed`);
  },
);
