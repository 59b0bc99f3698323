// Splits the arguments of install(TARGETS) and its kin into shared options and a group for each kind of artifact.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { type Parsed, parseWithoutStrays } from '../../language/keywords';
import type { Context } from '../../model/context';
import { PLACEMENT } from './placement';

export const GROUP = {
  ...PLACEMENT,
  NAMELINK_COMPONENT: 'value',
  NAMELINK_ONLY: 'flag',
  NAMELINK_SKIP: 'flag',
} as const;

export type GroupOptions = Parsed<typeof GROUP>;

export class ArtifactGroups<Kind extends string> {
  /** What comes before the first group. */
  readonly shared: Bytes[] = [];
  private readonly groups: [kind: Kind, args: Bytes[]][] = [];

  constructor(args: readonly Bytes[], kinds: readonly Kind[]) {
    let current = this.shared;
    for (const argument of args) {
      const kind = argument as Kind;
      if (kinds.includes(kind)) {
        current = [];
        this.groups.push([kind, current]);
      } else current.push(argument);
    }
  }

  /** The arguments after each use of the keyword. */
  uses(kind: Kind): Bytes[][] {
    return this.groups.filter(([each]) => each === kind).map(([, args]) => args);
  }

  has(kind: Kind): boolean {
    return this.groups.some((group) => group[0] === kind);
  }

  options(kind: Kind): GroupOptions {
    return parseGroup(kind, this.uses(kind).flat());
  }
}

export function parseGroup(kind: string, args: readonly Bytes[]): GroupOptions {
  const options = parseWithoutStrays(GROUP, args);
  const namelinkOption = options.seen.find((keyword) => keyword.startsWith('NAMELINK_'));
  if (namelinkOption && kind !== 'LIBRARY' && kind !== 'ARCHIVE') {
    throw new UserError(`${namelinkOption} belongs in the LIBRARY group.`);
  }
  if (options.NAMELINK_ONLY && options.NAMELINK_SKIP) {
    throw new UserError('Give either NAMELINK_ONLY or NAMELINK_SKIP, not both.');
  }
  return options;
}

/** Whether shared libraries are DLLs, which are installed beside programs and come with import libraries. */
export function usesDlls(cx: Context): boolean {
  return cx.text('CMAKE_IMPORT_LIBRARY_SUFFIX') !== '';
}
