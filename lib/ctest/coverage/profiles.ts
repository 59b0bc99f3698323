// Clang's source-based coverage: a profile for each test, and the counts from all of them.

import { type Bytes, trim } from '../../base/bytes';
import { basename, dirname } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { runProgram } from '../../host/process';
import type { Instrument } from '../run/instrument';
import { folderOf, type Session } from '../session';
import type { TestCase } from '../tests/test-case';
import { type Counts, readLcov } from './counts';

const TOOL_VARIABLES = { 'llvm-profdata': 'MERGE', 'llvm-cov': 'DATA' } as const;

function findTool({ variable, host }: Session, tool: keyof typeof TOOL_VARIABLES): Bytes {
  const name = `CTEST_TEST_COVERAGE_${TOOL_VARIABLES[tool]}_EXECUTABLE`;
  const program = host.which(variable(name) ?? tool);
  if (!program) throw new UserError(`"${variable(name) ?? tool}" is not there. Install LLVM, or set ${name}.`);
  return program;
}

/** The arguments go in a file, as there may be thousands. */
function runLlvm(session: Session, tool: keyof typeof TOOL_VARIABLES, verb: string, args: readonly Bytes[]): Bytes {
  const { host } = session;
  const file = `${folderOf(session, 'BINARY')}/Testing/Temporary/${tool}.rsp`;
  host.files.write(file, args.map((word) => `"${word.replace(/["\\]/g, '\\$&')}"\n`).join(''));
  const { status, failure, stdout, stderr } = runProgram(host, [findTool(session, tool), verb, `@${file}`]);
  host.files.remove(file);
  if (status !== 0) throw new UserError(`${tool} failed:\n${(failure ?? trim(stderr)).replace(/^/gm, ' ')}`);
  return stdout;
}

/** A test that was killed may leave half a profile. */
function merge(session: Session, profiles: readonly Bytes[], output: Bytes): void {
  runLlvm(session, 'llvm-profdata', 'merge', ['-sparse', '-failure-mode=all', '-o', output, ...profiles]);
}

/** Leaves `<test>.profdata` in the folder that declares each test. */
export function profiler(session: Session): Instrument {
  const { files } = session.host;
  const tool = session.variable('CTEST_TEST_COVERAGE_TOOL');
  if (tool !== 'LLVM-COV') throw new UserError(`The only coverage tool for tests is LLVM-COV, not "${tool}".`);
  findTool(session, 'llvm-profdata');
  const stemOf = ({ folder, name, number }: TestCase): Bytes =>
    `${folder}/${/^[^/%]{1,200}$/.test(name) ? name : `${name.replace(/[/%]/g, '-').slice(0, 200)}-${number}`}`;
  const rawProfiles = (stem: Bytes): Bytes[] =>
    files
      .list(dirname(stem))
      .filter((name) => name.replace(/_\d+\.profraw$/, '') === basename(stem) && name !== basename(stem))
      .map((name) => `${dirname(stem)}/${name}`);
  return {
    prepare(test, env) {
      const stem = stemOf(test);
      for (const path of [...rawProfiles(stem), `${stem}.profdata`]) files.remove(path);
      env.set('LLVM_PROFILE_FILE', `${stem}_%p.profraw`);
      return [];
    },
    finish(test) {
      const raw = rawProfiles(stemOf(test));
      const whole = raw.filter((path) => files.stat(path)?.size);
      if (whole.length > 0) merge(session, whole, `${stemOf(test)}.profdata`);
      for (const path of raw) files.remove(path);
    },
  };
}

/** `objects` are the object files that hold a coverage map. */
export function countProfiles(
  session: Session,
  profiles: readonly Bytes[],
  objects: readonly Bytes[],
  counts: Counts,
): void {
  const merged = `${folderOf(session, 'BINARY')}/Testing/Temporary/merged.profdata`;
  merge(session, profiles, merged);
  const inputs = objects.map((path, at) => (at === 0 ? path : `-object=${path}`));
  const text = runLlvm(session, 'llvm-cov', 'export', [
    '-format=lcov',
    '-skip-functions',
    `-instr-profile=${merged}`,
    ...inputs,
  ]);
  session.host.files.remove(merged);
  readLcov(text, counts, folderOf(session, 'BINARY'));
}
