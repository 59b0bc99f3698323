// The flags of a target that are not usage requirements: those from variables, from properties and from single sources.

import type { Bytes } from '../base/bytes';
import type { Part } from '../model/project';
import type { Target } from '../model/target';
import type { Item, Resolver } from '../resolve/resolver';
import type { History } from './history';
import { Words } from './why/words';

export interface PlainFlag extends Item {
  readonly kind: 'compile flag' | 'link flag';
  /** The variable or property that it comes from. */
  readonly source: Bytes;
}

/** The variables whose history tells where a flag came from. */
export const FLAG_VARIABLE = /^CMAKE_(?!MATCH_|CURRENT_|REQUIRED_)/;

const survey: Part<{ words?: Words }> = () => ({});

/** For a caller that goes through all targets. `history` has followed the variables that match FLAG_VARIABLE. */
export function plainFlags(resolver: Resolver, target: Target, history: History): PlainFlag[] {
  const shared = resolver.project.part(survey);
  shared.words ??= new Words(resolver, history, true);
  const own = shared.words.of(target);
  return (own?.words ?? []).flatMap((word) => {
    const direct = own?.directOrigins(word) ?? [];
    if (direct.length > 0 && direct.every(({ isFile, requirement }) => isFile || requirement)) return [];
    return (own?.origins(word) ?? [])
      .filter(({ isFile, requirement }) => !isFile && (!requirement || requirement.property === 'COMPILE_FEATURES'))
      .map(
        ({ source, backtrace }): PlainFlag => ({ kind: `${word.stage} flag`, value: word.value, source, backtrace }),
      );
  });
}
