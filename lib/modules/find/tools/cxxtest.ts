// FindCxxTest: the headers, and the script that writes a test runner.

import type { Bytes } from '../../../base/bytes';
import { expectArguments, MANY } from '../../../language/keywords';
import type { Finder } from '../finder';

function addTest(args: readonly Bytes[], { cx }: Finder): void {
  expectArguments(args, 2, MANY, 'cxxtest_add_test(<name> <generated source> <header>...)');
  const [name, source, ...headers] = args;
  const runner = cx.binaryPath(source);
  const generator = ['INTERPRETER', 'EXECUTABLE', 'ARGS'].flatMap((part) => cx.list(`CXXTEST_TESTGEN_${part}`));
  const command = ['COMMAND', ...generator, '-o', runner, ...headers];
  cx.invoke('add_custom_command', 'OUTPUT', runner, ...command, 'DEPENDS', ...headers, 'VERBATIM');
  cx.invoke('add_executable', name, runner, ...headers);
  cx.invoke('add_test', 'NAME', name, 'COMMAND', name);
}

export function findCxxTest(finder: Finder): void {
  const { cx } = finder;
  if (cx.get('CXXTEST_TESTGEN_ARGS') === undefined) cx.set('CXXTEST_TESTGEN_ARGS', '--error-printer');
  const includeDir = finder.path('CXXTEST_INCLUDE_DIR', 'cxxtest/TestSuite.h', { visible: true });
  const where = { paths: includeDir ? [includeDir] : [], visible: true };
  const scripts = {
    Python: finder.program('CXXTEST_PYTHON_TESTGEN_EXECUTABLE', 'cxxtestgen cxxtestgen.py', where),
    Perl: finder.program('CXXTEST_PERL_TESTGEN_EXECUTABLE', 'cxxtestgen.pl', where),
  };
  const [hasPython, hasPerl] = [finder.dependency('Python', 'QUIET'), finder.dependency('Perl', 'QUIET')];
  if (hasPython && scripts.Python) finder.set({ CXXTEST_TESTGEN_EXECUTABLE: scripts.Python });
  else if (hasPerl && scripts.Perl) {
    finder.set({ CXXTEST_TESTGEN_EXECUTABLE: scripts.Perl, CXXTEST_TESTGEN_INTERPRETER: cx.text('PERL_EXECUTABLE') });
  }
  if (!finder.conclude('CXXTEST_INCLUDE_DIR CXXTEST_TESTGEN_EXECUTABLE')) return;
  finder.set({ CXXTEST_INCLUDE_DIRS: includeDir });
  finder.define('cxxtest_add_test', addTest);
}
