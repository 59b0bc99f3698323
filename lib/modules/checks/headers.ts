// check_include_file(), check_include_file_cxx() and check_include_files().

import type { Language } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import type { TestBuild } from '../../checks/lower/test-build';
import { command, type Declared } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import { splitList } from '../../language/values/lists';
import type { Context } from '../../model/context';
import {
  defaultLanguage,
  enabledLanguage,
  IN_LANGUAGE,
  includeLines,
  isAnswered,
  lookFor,
  requiredBuild,
  requiredFlags,
  wholeSource,
} from './common';

function headerBuild(cx: Context, language: Language, headers: readonly Bytes[], flags: Bytes): TestBuild {
  const source = wholeSource(language, `${includeLines(headers)}\nint main(void) { return 0; }\n`);
  const build = requiredBuild(cx, source, { COMPILE_DEFINITIONS: `${flags} ${requiredFlags(cx)}` });
  if (cx.policy('CMP0075') || !build.linkLibraries?.length) return build;
  if (cx.policies.status('CMP0075') === 'UNSET' && !cx.project.properties.has('_CMP0075_WARNED')) {
    cx.project.properties.set('_CMP0075_WARNED', '1');
    cx.warnIfUnset('CMP0075', 'checks for headers ignore CMAKE_REQUIRED_LIBRARIES.');
  }
  return { ...build, linkLibraries: [] };
}

export function lookForHeader(
  cx: Context,
  languageName: Bytes,
  header: Bytes,
  variable: Bytes,
  flags: Bytes = '',
): void {
  if (isAnswered(cx, variable)) return;
  const build = headerBuild(cx, enabledLanguage(cx, languageName), [header], flags);
  lookFor(cx, languageName === 'C' ? header : `C++ include ${header}`, variable, build, `Have include ${header}`);
}

export function checkIncludeFile(languageName: Bytes): Declared<Context> {
  return command(
    '<header> <new entry> [<flags>] [...]',
    `Checks whether ${languageName} can include a header.`,
    (args, cx) => lookForHeader(cx, languageName, args[0], args[1], args.length === 3 ? args[2] : ''),
  );
}

export const checkIncludeFiles = command<Context>(
  '<headers> <new entry>',
  'Checks whether headers can be included together.',
  IN_LANGUAGE,
  (args, cx) => {
    const [list, variable] = args;
    if (isAnswered(cx, variable)) return;
    const { LANGUAGE } = parseStrictly(IN_LANGUAGE, args, 2);
    const headers = splitList(list);
    const build = headerBuild(cx, LANGUAGE ? enabledLanguage(cx, LANGUAGE) : defaultLanguage(cx), headers, '');
    const what =
      headers.length > 2
        ? `${headers.length} include files ${headers[0]}, ..., ${headers.at(-1)}`
        : `include file${headers.length === 2 ? 's' : ''} ${headers.join(', ')}`;
    lookFor(cx, what, variable, build, `Have include ${list}`, `Have includes ${list}`);
  },
);
