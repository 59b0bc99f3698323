// How a test is run under valgrind or with a sanitizer, so that its reports go to a log.

import type { Bytes } from '../../base/bytes';
import { absolute, basename, dirname } from '../../base/paths';
import { splitShellWords } from '../../base/shell';
import { UserError } from '../../diagnostics/errors';
import type { Instrument } from '../run/instrument';
import { folderOf, type Session } from '../session';
import type { TestCase } from '../tests/test-case';

export interface Checker extends Instrument {
  readonly name: Bytes;
}

/** The variable from which each takes its options. */
const SANITIZERS = new Map([
  ['AddressSanitizer', 'ASAN_OPTIONS'],
  ['LeakSanitizer', 'LSAN_OPTIONS'],
  ['MemorySanitizer', 'MSAN_OPTIONS'],
  ['ThreadSanitizer', 'TSAN_OPTIONS'],
  ['UndefinedBehaviorSanitizer', 'UBSAN_OPTIONS'],
]);

const VALGRIND_DEFAULTS = '-q --tool=memcheck --leak-check=yes --show-reachable=yes --num-callers=50';

export function checkerLog(session: Session, number: number | string): Bytes {
  return `${folderOf(session, 'BINARY')}/Testing/Temporary/MemoryChecker.${number}.log`;
}

function freshLog(session: Session, test: TestCase): Bytes {
  const log = checkerLog(session, test.number);
  session.host.files.makeDirectory(dirname(log));
  session.host.files.remove(log);
  return log;
}

function valgrind(session: Session, suppressions: Bytes | undefined): Checker {
  const { variable, host } = session;
  const name = variable('CTEST_MEMORYCHECK_COMMAND') ?? variable('CTEST_VALGRIND_COMMAND') ?? 'valgrind';
  const program = host.which(name.endsWith('-NOTFOUND') ? 'valgrind' : name);
  if (!program) {
    throw new UserError(
      `The memory checker "${name}" is not there. Install valgrind, or name a sanitizer in CTEST_MEMORYCHECK_TYPE.`,
    );
  }
  if (!variable('CTEST_MEMORYCHECK_TYPE') && !/valgrind/i.test(basename(program)))
    throw new UserError(
      `"${program}" is no memory checker that tsctest knows. If it runs valgrind, set CTEST_MEMORYCHECK_TYPE to Valgrind.`,
    );
  const options = variable('CTEST_MEMORYCHECK_COMMAND_OPTIONS') ?? variable('CTEST_VALGRIND_COMMAND_OPTIONS');
  const words = [
    ...splitShellWords(options ?? VALGRIND_DEFAULTS),
    ...(suppressions ? [`--suppressions=${suppressions}`] : []),
  ];
  return {
    name: 'Valgrind',
    prepare(test, env) {
      // Whole paths tell which frames are the project's.
      env.set('VALGRIND_OPTS', `${env.get('VALGRIND_OPTS') ?? ''} --fullpath-after=`);
      return [program, `--log-file=${freshLog(session, test).replaceAll('%', '%%')}`, ...words];
    },
  };
}

function sanitizer(session: Session, name: Bytes, optionsVariable: Bytes, suppressions: Bytes | undefined): Checker {
  const { files } = session.host;
  const quoted = (path: Bytes): Bytes => (path.includes("'") ? `"${path}"` : `'${path}'`);
  // Each process writes a log of its own, with its id at the end of the name.
  const takePieces = (log: Bytes): Bytes[] =>
    files
      .list(dirname(log))
      .filter((each) => each.startsWith(`${basename(log)}.`))
      .map((each) => {
        const text = files.read(`${dirname(log)}/${each}`);
        files.remove(`${dirname(log)}/${each}`);
        return text;
      });
  return {
    name,
    prepare(test, env) {
      const log = freshLog(session, test);
      takePieces(log);
      const options = [
        env.get(optionsVariable),
        `log_path=${quoted(log)}`,
        suppressions && `suppressions=${quoted(suppressions)}`,
        session.variable('CTEST_MEMORYCHECK_SANITIZER_OPTIONS'),
      ];
      env.set(optionsVariable, options.filter(Boolean).join(':'));
      return [];
    },
    finish(test) {
      const log = checkerLog(session, test.number);
      const pieces = takePieces(log);
      if (pieces.length > 0) files.write(log, pieces.join(''));
    },
  };
}

export function checkerOf(session: Session): Checker {
  const { variable, host } = session;
  const type = variable('CTEST_MEMORYCHECK_TYPE') ?? 'Valgrind';
  const named = variable('CTEST_MEMORYCHECK_SUPPRESSIONS_FILE');
  const suppressions = named && absolute(named, folderOf(session, 'BINARY'));
  if (suppressions && !host.files.exists(suppressions))
    throw new UserError(`The suppressions file "${suppressions}" is not there.`);
  if (type === 'Valgrind') return valgrind(session, suppressions);
  const optionsVariable = SANITIZERS.get(type);
  if (optionsVariable) return sanitizer(session, type, optionsVariable, suppressions);
  throw new UserError(
    `tsctest has no memory checker "${type}". It has Valgrind, ${[...SANITIZERS.keys()].join(', ')}.`,
  );
}
