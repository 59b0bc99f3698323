// Finds a package that is one program, from a row of data.

import { type Bytes, upper } from '../../base/bytes';
import { type Finder, listNames, type Names } from './finder';

export interface ProgramRow {
  /** <NAME>_EXECUTABLE by default. */
  readonly variable?: Bytes;
  /** Another variable that gets the program. */
  readonly alias?: Bytes;
  readonly names: Names;
  /** Its groups are the parts of the version, in what the program prints for `versionArguments`. */
  readonly version?: RegExp;
  /** --version by default. */
  readonly versionArguments?: readonly Bytes[];
  /** Variables besides <name>_VERSION that get the version. */
  readonly versionAliases?: Names;
  readonly target?: Bytes;
  /** Defined if the program is there. */
  readonly commands?: Readonly<Record<string, (args: readonly Bytes[], finder: Finder) => void>>;
  /** Runs before the verdict, if the program is there. A row that has this has components. */
  readonly inspect?: (finder: Finder, program: Bytes) => void;
  /** Runs after the verdict, whatever it is. */
  readonly complete?: (finder: Finder) => void;
}

export type ProgramRows = Readonly<Record<string, ProgramRow>>;

export function findProgramPackage(finder: Finder, row: ProgramRow): void {
  const { cx, name } = finder;
  const variable = row.variable ?? `${upper(name)}_EXECUTABLE`;
  const program = finder.program(variable, row.names);
  if (row.alias) finder.set({ [row.alias]: cx.text(variable) });
  if (program) {
    const match = row.version?.exec(
      finder.askVersion([program, ...(row.versionArguments ?? ['--version'])], 'both') ?? '',
    );
    const version = match
      ?.slice(1)
      .filter((part) => part)
      .join('.');
    finder.setEach([`${name}_VERSION`, ...listNames(row.versionAliases)], version);
    for (const [command, run] of Object.entries(row.commands ?? {})) finder.define(command, run);
    row.inspect?.(finder, program);
  }
  if (row.target) finder.importProgram(row.target, program);
  finder.conclude(variable, { handleComponents: !!row.inspect });
  row.complete?.(finder);
}
