// check_type_size() and test_big_endian().

import type { Language } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { INDEX, NUMBER } from '../../checks/run/snippets';
import { checkRunnerOf } from '../../checks/runner';
import { COMPILE_HELP } from '../../commands/checks/try-arguments';
import { UserError } from '../../diagnostics/errors';
import { command } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import { truth } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { report } from '../../model/messages';
import {
  enabledLanguage,
  IN_LANGUAGE,
  includeLines,
  isAnswered,
  requiredBuild,
  snippetOfSource,
  titleUnlessQuiet,
} from './common';
import { lookForHeader } from './headers';

const SCHEMA = {
  RESULT_VARIABLE: 'value <new entry>: In place of HAVE_<entry>.',
  BUILTIN_TYPES_ONLY: 'flag: Includes no standard headers.',
  ...IN_LANGUAGE,
} as const;

const COMMON_HEADERS = { HAVE_SYS_TYPES_H: 'sys/types.h', HAVE_STDINT_H: 'stdint.h', HAVE_STDDEF_H: 'stddef.h' };
const STD_HEADERS = { HAVE_CSTDINT: 'cstdint', HAVE_CSTDDEF: 'cstddef' };

const DIGITS = [1e8, 1e7, 1e6, 1e5, 1e4, 1e3, 100, 10, 1];

/** Spells the size in the binary, where it can be read without running it. */
function sizeMark(type: Bytes): Bytes {
  const digits = DIGITS.map((unit) => `'0' + tsmake_size / ${unit} % 10`).join(',\n    ');
  return (
    `  enum { tsmake_size = sizeof(${type}) };\n` +
    `  static volatile struct { char opening[16]; char value[${DIGITS.length + 1}]; } tsmake_mark = {"<${NUMBER}>=mark[", {\n    ${digits}, ']'}};\n` +
    `  return tsmake_mark.opening[${INDEX}] + tsmake_mark.value[${INDEX}];\n`
  );
}

function availableHeaders(cx: Context, language: Language, type: Bytes): Bytes[] {
  const wanted = Object.entries({
    ...COMMON_HEADERS,
    ...(language.name === 'CXX' && type.startsWith('std::') && STD_HEADERS),
  });
  for (const [variable, header] of wanted) lookForHeader(cx, language.name, header, variable);
  return wanted.filter(([variable]) => cx.isTrue(variable)).map(([, header]) => header);
}

export const checkTypeSize = command<Context>(
  '<type> <new entry>',
  'Gives the size of a type, and sets HAVE_<entry>.',
  SCHEMA,
  (args, cx) => {
    const [type, variable] = args;
    const options = parseStrictly(
      SCHEMA,
      args.filter((word, at) => at > 1 && word !== ''),
    );
    const language = enabledLanguage(cx, options.LANGUAGE ?? 'C');
    const headers = options.BUILTIN_TYPES_ONLY ? [] : availableHeaders(cx, language, type);
    const found = options.RESULT_VARIABLE ?? `HAVE_${variable}`;
    if (!isAnswered(cx, found)) {
      const extra = cx.list('CMAKE_EXTRA_INCLUDE_FILES').map((header) => `#include "${header}"\n`);
      const sources = snippetOfSource(language, {
        kind: 'size',
        head: includeLines(headers) + extra.join(''),
        body: sizeMark(type),
        subject: type,
      });
      const title = titleUnlessQuiet(cx, `Check size of ${type}`);
      const build = { ...requiredBuild(cx, sources), wants: 'mark' as const };
      const { ok, product } = checkRunnerOf(cx).now(cx, { variable: found, build, title });
      if (ok && product === undefined)
        throw new UserError(`The program built to find the size of ${type} does not show it.`);
      cx.setCache(found, truth(ok), 'INTERNAL', COMPILE_HELP);
      const help = `CHECK_TYPE_SIZE: ${ok ? `sizeof(${type})` : `${type} unknown`}`;
      cx.setCache(variable, product?.replace(/^\D*0*/, '') ?? '', 'INTERNAL', help);
      if (title) report(cx, 'STATUS', `${title} - ${ok ? 'done' : 'failed'}`);
    }
    cx.set(
      `${variable}_CODE`,
      cx.isTrue(variable) ? `#define ${variable} ${cx.text(variable)}` : `/* #undef ${variable} */`,
    );
  },
);

export const testBigEndian = command<Context>(
  '<out> [...]',
  'Gives 1 if the target is big-endian, and otherwise 0.',
  (args, cx) => {
    const order = cx.get('CMAKE_C_BYTE_ORDER') || cx.get('CMAKE_CXX_BYTE_ORDER');
    if (!order) throw new UserError('The byte order is not known. Enable C or CXX first, or set CMAKE_C_BYTE_ORDER.');
    cx.set(args[0], order === 'BIG_ENDIAN' ? '1' : '0');
  },
);
