// Reads the usual list of link libraries without evaluating it as a generator expression.

import type { Usage } from '../../genex/context';
import type { Entry } from '../../model/properties';
import type { Target } from '../../model/target';
import { findLinkable } from '../../model/target-kinds';
import type { Link } from './items';

const NAME = String.raw`[\w.+/=-][\w.+/=:-]*`;
const ITEM = String.raw`(?:${NAME}|\$<LINK_ONLY:${NAME}>)`;
/** What target_link_libraries() makes of plain names. It means the same to every consumer. */
const PLAIN_LIST = new RegExp(`^${ITEM}(?:;${ITEM})*$`);
const LINK_ONLY = '$<LINK_ONLY:';
/** The pattern's engine keeps a note for each item, and has room for only so many. */
const LONGEST_PLAIN_LIST = 10_000;

export function addPlainLinks(
  links: Link[],
  { value: list, backtrace, directory }: Entry,
  owner: Target,
  usage: Usage,
): void {
  for (let start = 0, end = 0; start < list.length; start = end + 1) {
    end = list.indexOf(';', start);
    if (end < 0) end = list.length;
    const isLinkOnly = list[start] === '$';
    if (isLinkOnly && usage === 'compile') continue;
    const value = isLinkOnly ? list.slice(start + LINK_ONLY.length, end - 1) : list.slice(start, end);
    const target = findLinkable(directory ?? owner.directory, value);
    links.push({ value, backtrace, target, feature: undefined, group: undefined });
  }
}

export function isPlainList({ value, backtrace }: Entry): boolean {
  return backtrace !== undefined && value.length < LONGEST_PLAIN_LIST && PLAIN_LIST.test(value);
}
