// Puts a target's unity files in the place of the sources that they include.

import type { Bytes } from '../../base/bytes';
import type { UnityFile } from '../../model/additions';
import { Properties } from '../../model/properties';
import type { ResolvedSource } from '../resolver';

export interface UnitySource extends ResolvedSource {
  readonly members: readonly ResolvedSource[];
  readonly macro: Bytes | undefined;
}

export function isUnitySource(source: ResolvedSource): source is UnitySource {
  return 'members' in source;
}

/** The unity files come first. Their members stay in the list, but are no longer compiled. */
export function withUnityFiles(
  byPath: ReadonlyMap<Bytes, ResolvedSource>,
  files: readonly UnityFile[],
): ResolvedSource[] {
  const unitySources = files.map(
    (file): UnitySource => ({
      ...file,
      kind: 'compiled',
      generated: false,
      properties: new Properties(),
      fileSet: undefined,
      backtrace: undefined,
      members: file.members.flatMap((path) => byPath.get(path) ?? []),
    }),
  );
  const included = new Set(unitySources.flatMap((source) => source.members));
  const rest = [...byPath.values()].map(
    (source): ResolvedSource => (included.has(source) ? { ...source, kind: 'other', object: undefined } : source),
  );
  return [...unitySources, ...rest];
}
