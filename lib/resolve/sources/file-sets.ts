// The files of a file set, as absolute paths that lie under its base directories.

import type { Bytes } from '../../base/bytes';
import { isWithin } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { fullPath } from '../../language/values/file-names';
import type { Entry } from '../../model/properties';
import type { FileSet, Target } from '../../model/target';
import type { Item } from '../resolver';
import { evaluateEntries, propertyContext, type ResolverState } from '../state';

/** CMake splits these lists several times over, so projects escape a semicolon in a name as many times. */
const ESCAPED_SEMICOLON = /\\+;/g;

export function evaluateFileSet(
  state: ResolverState,
  owner: Target,
  set: FileSet,
  head: Target,
): { bases: Bytes[]; files: Item[] } {
  const cx = propertyContext(state, head, { target: owner, property: 'SOURCES', parent: undefined });
  const paths = (entries: readonly Entry[]): Item[] =>
    evaluateEntries(entries, cx).map(({ value, backtrace }) => ({
      value: fullPath(value.replace(ESCAPED_SEMICOLON, ';'), owner.directory.sourceDir, state.host),
      backtrace,
    }));
  const bases: Bytes[] = [];
  for (const { value, backtrace } of paths(set.baseDirectories)) {
    const nested = bases.find((base) => base !== value && (isWithin(base, value) || isWithin(value, base)));
    if (nested !== undefined) {
      throw new UserError(
        `File set "${set.name}" has base directories within one another:\n  ${nested}\n  ${value}`,
        backtrace,
      );
    }
    bases.push(value);
  }
  const files = paths(set.files);
  const stray = files.find((file) => !bases.some((base) => isWithin(file.value, base)));
  if (stray) {
    const problem = `"${stray.value}" lies in none of the BASE_DIRS of file set "${set.name}":`;
    throw new UserError([problem, ...bases].join('\n  '), stray.backtrace);
  }
  return { bases, files };
}

/** For a file that is in two of a target's file sets. */
export function checkSharedFile(state: ResolverState, target: Target, file: Item, sets: readonly FileSet[]): void {
  if (sets.some((set) => set.type === 'HEADERS')) return;
  const names = sets.map((set) => `"${set.name}"`).join(' and ');
  const problem = `In target "${target.name}", "${file.value}" is in the file sets ${names}. It may be in only one that is not of type HEADERS.`;
  const status = target.policies.status('CMP0211');
  if (status === 'NEW') throw new UserError(problem, target.backtrace);
  if (status === 'UNSET') state.reporter.advise('policy', `${problem} (Policy CMP0211)`, target.backtrace);
}
