// check_compiler_flag() and check_linker_flag().

import { languageNamed } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import type { Check } from '../../checks/check';
import { command } from '../../language/declarations';
import { parseKeywords } from '../../language/keywords';
import type { Context } from '../../model/context';
import { enabledLanguage, isAnswered, OUTPUT, performTest, testTitle } from './common';
import { performTestNow, sourceBuild } from './sources';

/** How compilers say that they do not know a flag, even when they carry on. As CMake regular expressions. */
const FLAG_COMPLAINTS: readonly Bytes[] = [
  '([Uu]nrecogni[sz]ed|unknown|invalid argument) [^\n]*option',
  '[Uu]nknown (option|switch|argument ignored)',
  'switch [^\n]*is no longer supported',
  '(option|optimization flag)[^\n]*not supported',
];

/** A flag that belongs to another language. The name of this one follows. */
const WRONG_LANGUAGE = '(is valid for [^\n]* but not for|-Werror=[^\n]* is not valid for) C';

const COMPLAINT = new RegExp([...FLAG_COMPLAINTS, WRONG_LANGUAGE].join('|'));

function flagCheck(cx: Context, language: Bytes, variable: Bytes): Check {
  return {
    variable,
    build: sourceBuild(cx, language, enabledLanguage(cx, language).emptyProgram?.slice(0, -1) ?? '', variable),
    title: testTitle(cx, variable),
    objects: (output) => COMPLAINT.test(output) || (languageNamed(language)?.flagComplaint?.test(output) ?? false),
  };
}

export function linkerFlagCheck(cx: Context, language: Bytes, flags: Bytes, variable: Bytes): Check {
  const check = flagCheck(cx, language, variable);
  return { ...check, build: { ...check.build, linkOptions: [flags] } };
}

function perform(cx: Context, check: Check, args: readonly Bytes[]): void {
  const { OUTPUT_VARIABLE } = parseKeywords(OUTPUT, args, 3);
  if (OUTPUT_VARIABLE === undefined) performTest(cx, check);
  else cx.set(OUTPUT_VARIABLE, performTestNow(cx, check).output);
}

export const checkCompilerFlag = command<Context>(
  '<language> <flag> <new entry>',
  'Checks whether the compiler takes a flag.',
  OUTPUT,
  (args, cx) => {
    const [language, flags, variable] = args;
    if (isAnswered(cx, variable)) return;
    const check = flagCheck(cx, language, variable);
    // A batch does not give each check the output that it would have alone.
    const triesFlags = !args.includes('OUTPUT_VARIABLE');
    perform(cx, { ...check, build: { ...check.build, definitions: [flags], triesFlags } }, args);
  },
);

export const checkLinkerFlag = command<Context>(
  '<language> <flag> <new entry>',
  'Checks whether a link takes a flag.',
  OUTPUT,
  (args, cx) => {
    const [language, flags, variable] = args;
    if (!isAnswered(cx, variable)) perform(cx, linkerFlagCheck(cx, language, flags, variable), args);
  },
);

export const checkCompilerFlagCommonPatterns = command<Context>(
  '<out> [...]',
  'Lists the FAIL_REGEX options that spot a refused flag.',
  (args, cx) => {
    cx.set(args[0], FLAG_COMPLAINTS.flatMap((pattern) => ['FAIL_REGEX', pattern]).join(';'));
  },
);
