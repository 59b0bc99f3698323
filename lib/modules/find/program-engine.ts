// Finds a package that is one program, from a row of data.

import { type Bytes, upper } from '../../host/bytes';
import { type Finder, type Names, type Recipe, words } from './finder';

export interface ProgramRow {
  /** <NAME>_EXECUTABLE by default. */
  readonly variable?: Bytes;
  readonly names: Names;
  /** Its first group is the version, in what the program prints for `versionArguments`. */
  readonly version?: RegExp;
  /** --version by default. */
  readonly versionArguments?: readonly Bytes[];
  /** Variables besides <name>_VERSION that get the version. */
  readonly versionAliases?: Names;
  readonly target?: Bytes;
  /** Runs after the verdict, with the program if it was found. */
  readonly complete?: (finder: Finder, program: Bytes | undefined) => void;
}

export function findProgramPackage(finder: Finder, row: ProgramRow): boolean {
  const { name } = finder;
  const variable = row.variable ?? `${upper(name)}_EXECUTABLE`;
  const program = finder.program(variable, row.names);
  if (program && row.version) {
    const answer = finder.ask([program, ...(row.versionArguments ?? ['--version'])], 'both');
    const version = row.version.exec(answer ?? '')?.[1];
    for (const each of [`${name}_VERSION`, ...words(row.versionAliases)]) finder.set({ [each]: version });
  }
  const found = finder.conclude(variable);
  if (found && row.target) finder.importProgram(row.target, program);
  row.complete?.(finder, found ? program : undefined);
  return found;
}

export function programRecipe(row: ProgramRow): Recipe {
  return (finder) => findProgramPackage(finder, row);
}
