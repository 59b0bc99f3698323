// The Test* modules, from the days when C++ compilers were short of the standard.

import type { Bytes } from '../../base/bytes';
import { checkRunnerOf } from '../../checks/runner';
import { COMPILE_HELP } from '../../commands/checks/try-arguments';
import { command } from '../../language/declarations';
import { truth } from '../../language/values/truth';
import type { Context, NativeModule } from '../../model/context';
import { enabledLanguage, isAnswered, wholeSource } from './common';
import { lookForHeader } from './headers';

export const checkCxxAcceptsFlag = command<Context>(
  '<flags> <new entry> [...]',
  'The old check_cxx_compiler_flag().',
  (args, cx) => {
    const [flags, variable] = args;
    if (isAnswered(cx, variable)) return;
    const source = wholeSource(enabledLanguage(cx, 'CXX'), 'int main() { return 0; }\n');
    const build = { ...source, variables: { COMPILE_DEFINITIONS: flags } };
    const check = { variable, build, title: `Checking to see if CXX compiler accepts flag ${flags}` };
    checkRunnerOf(cx).later(cx, check, ({ ok }) => ({ value: truth(ok), help: COMPILE_HELP, word: ok ? 'yes' : 'no' }));
  },
);

function storeAbsence(cx: Context, variable: Bytes, opposite: Bytes): void {
  cx.setCache(opposite, cx.isTrue(variable) ? '0' : '1', 'INTERNAL', `The opposite of ${variable}`);
}

function featureTest(what: Bytes, variable: Bytes, opposite: Bytes, source: Bytes): NativeModule {
  return (cx) => {
    if (isAnswered(cx, variable)) return;
    const check = { variable, build: wholeSource(enabledLanguage(cx, 'CXX'), source), title: `Check for ${what}` };
    checkRunnerOf(cx).later(cx, check, ({ ok }) => ({
      value: truth(ok),
      help: COMPILE_HELP,
      word: ok ? 'found' : 'not found',
    }));
    storeAbsence(cx, variable, opposite);
  };
}

export const legacyModules: Readonly<Record<string, NativeModule>> = {
  TestForANSIStreamHeaders: (cx) => {
    lookForHeader(cx, 'CXX', 'iostream', 'CMAKE_ANSI_STREAM_HEADERS');
    storeAbsence(cx, 'CMAKE_ANSI_STREAM_HEADERS', 'CMAKE_NO_ANSI_STREAM_HEADERS');
  },
  TestForANSIForScope: featureTest(
    'ANSI scope',
    'CMAKE_ANSI_FOR_SCOPE',
    'CMAKE_NO_ANSI_FOR_SCOPE',
    'int main() { for (int n = 0; n < 1; n++) {} int n = 0; return n; }\n',
  ),
  TestForSSTREAM: featureTest(
    'sstream',
    'CMAKE_HAS_ANSI_STRING_STREAM',
    'CMAKE_NO_ANSI_STRING_STREAM',
    '#include <sstream>\nint main() { return std::ostringstream().fail(); }\n',
  ),
  TestForSTDNamespace: featureTest(
    'STD namespace',
    'CMAKE_STD_NAMESPACE',
    'CMAKE_NO_STD_NAMESPACE',
    '#include <cstddef>\nint main() { return std::size_t(0) != 0; }\n',
  ),
};
