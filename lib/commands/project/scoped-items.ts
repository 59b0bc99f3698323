// The form that the target_*() commands share: a target, options, then items under PUBLIC, PRIVATE and INTERFACE.

import type { Bytes } from '../../base/bytes';
import { isAbsolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import type { Schema } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import type { Context } from '../../model/context';
import type { Target, Visibility } from '../../model/target';

export interface ScopedItems {
  readonly visibility: Visibility;
  readonly items: Bytes[];
}

export const WHO_USES: Readonly<Record<Visibility, string>> = {
  PUBLIC: 'For the target and for what links it.',
  PRIVATE: 'For the target alone.',
  INTERFACE: 'Only for what links the target.',
};

const VISIBILITIES = Object.keys(WHO_USES);

export const VISIBILITY = oneOf(VISIBILITIES);

/** `item` is the placeholder for what the command adds. */
export function scopeKeywords(item: string): Schema {
  return Object.fromEntries(Object.entries(WHO_USES).map(([name, help]) => [name, `list <${item}>: ${help}`] as const));
}

function isVisibility(word: Bytes): word is Visibility {
  return VISIBILITIES.includes(word);
}

function checkVisibility(target: Target, visibility: Visibility, isSources: boolean): void {
  if (target.type === 'UTILITY' && visibility !== 'PRIVATE') {
    throw new UserError(`"${target.name}" is a custom target, so it takes only PRIVATE items.`);
  }
  if (visibility !== 'INTERFACE' && (target.imported || (target.type === 'INTERFACE_LIBRARY' && !isSources))) {
    const kind = target.imported ? 'IMPORTED' : 'an INTERFACE library';
    throw new UserError(`"${target.name}" is ${kind}, so it takes only INTERFACE items.`);
  }
}

/** The groups that have items. */
export function parseScopedItems(target: Target, words: readonly Bytes[], isSources = false): ScopedItems[] {
  if (words.length > 0 && !isVisibility(words[0])) {
    throw new UserError(
      `Expected PUBLIC, PRIVATE or INTERFACE before "${words[0]}".${didYouMean(words[0], VISIBILITIES)}`,
    );
  }
  const groups: ScopedItems[] = [];
  for (let start = 0, end = 1; start < words.length; start = end++) {
    while (end < words.length && !isVisibility(words[end])) end++;
    if (end === start + 1) continue;
    const visibility = words[start] as Visibility;
    checkVisibility(target, visibility, isSources);
    groups.push({ visibility, items: words.slice(start + 1, end) });
  }
  return groups;
}

/** Anchors a relative path in the current source folder, without tidying it. A leading expression is left alone. */
export function anchored(path: Bytes, cx: Context): Bytes {
  // The first half of an expression that an unquoted semicolon has split counts as a relative path.
  const isExpression = path.startsWith('$<') && path.includes('>');
  return isAbsolute(path) || isExpression ? path : `${cx.sourceDir}/${path}`;
}
