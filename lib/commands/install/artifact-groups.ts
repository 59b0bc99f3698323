// Splits the arguments of install(TARGETS) and its kin into shared options and a group for each kind of artifact.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { type Parsed, parseWithoutStrays } from '../../language/keywords';
import type { Context } from '../../model/context';
import { PLACEMENT } from './placement';

export const GROUP = {
  ...PLACEMENT,
  NAMELINK_COMPONENT: "value <component>: That of a library's link without a version.",
  NAMELINK_ONLY: 'flag: Installs only that link.',
  NAMELINK_SKIP: 'flag: Installs all but that link.',
} as const;

/** Each starts a group of options for one kind of file. */
export const LOADED_KINDS = {
  LIBRARY: 'lists <option>: For shared libraries and modules.',
  RUNTIME: 'lists <option>: For programs and DLLs.',
  FRAMEWORK: "lists <option>: For Apple's frameworks.",
} as const;

export const BUNDLE = { BUNDLE: "lists <option>: For Apple's application bundles." } as const;

export type GroupOptions = Parsed<typeof GROUP>;

export class ArtifactGroups<Kind extends string> {
  /** What comes before the first group. */
  readonly shared: Bytes[] = [];
  private readonly groups: [kind: Kind, args: Bytes[]][] = [];

  constructor(args: readonly Bytes[], kinds: Readonly<Record<Kind, string>>) {
    let current = this.shared;
    for (const argument of args) {
      const kind = argument as Kind;
      if (Object.hasOwn(kinds, kind)) {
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
