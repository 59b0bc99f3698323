// Prints chains of links.

import type { Bytes } from '../../base/bytes';
import { groupBy } from '../../base/collections';
import type { Target } from '../../model/target';
import { spellPlace } from '../../record/places';
import { firstOf, shorten, showValue, table } from '../answer';
import type { Chain, Hop } from './chains';
import { leadLines } from './trail';

/** Of a longer chain, only the ends and the stop are shown. */
const HOPS_AT_EACH_END = 4;

function hopLines(hops: readonly Hop[], limit: number): Bytes[] {
  const firstStop = hops.find(({ stop }) => stop);
  const ends = Number.isFinite(limit) ? HOPS_AT_EACH_END : limit;
  const shown = [...hops.entries()].filter(([at, hop]) => at < ends || at >= hops.length - ends || hop === firstStop);
  const rows = table(
    shown.map(([, { target, verb, visibility, value, place }]) => [
      `${target} ${verb === 'links' ? `links ${value}` : 'has it'}`,
      visibility,
      spellPlace(place),
    ]),
  );
  return shown.flatMap(([at, hop], row) => {
    const skipped = row === 0 ? 0 : at - shown[row - 1][0] - 1;
    return [
      ...(skipped > 0 ? [`  ... ${skipped} more (--all shows them)`] : []),
      rows[row],
      ...hop.expressions.map(
        ({ expression, value }) => `      ${shorten(expression, limit)} is ${showValue(value, limit)}`,
      ),
      ...(hop === firstStop ? [`      It stops here: ${hop.stop}.`] : []),
    ];
  });
}

const CHAINS_PER_VALUE = 2;

export function valueLines(head: Target, chains: readonly Chain[], limit: number): Bytes[] {
  const [{ kind, value, outcome, language }] = chains;
  const title = `The ${kind} ${value} ${outcome === 'reaches' ? 'reaches' : 'does not reach'} ${head.name}${language ? ` in ${language}` : ''}`;
  const most = Number.isFinite(limit) ? CHAINS_PER_VALUE : limit;
  if (outcome === 'unlinked') {
    return [
      `${title}, which does not link its owner:`,
      ...firstOf(chains, most, (shown) =>
        hopLines(
          shown.flatMap(({ hops }) => hops),
          limit,
        ),
      ),
    ];
  }
  return [
    `${title}:`,
    ...firstOf(chains, most, (shown) =>
      shown.flatMap(({ hops, trail }, at) => [
        ...(at > 0 ? [' and:'] : []),
        ...hopLines(hops, limit),
        ...leadLines(trail, '      '),
      ]),
    ),
  ];
}

/** Of each value, the chains that got furthest, the shortest first. Unlinked ones only if there is nothing else. */
export function mostTelling(chains: readonly Chain[], hasOtherAnswer: boolean): Chain[][] {
  const linked = chains.filter(({ outcome }) => outcome !== 'unlinked');
  const byValue = groupBy(
    linked.length > 0 || hasOtherAnswer ? linked : chains,
    ({ kind, value }) => `${kind} ${value}`,
  );
  const reaches = ({ outcome }: Chain): boolean => outcome === 'reaches';
  return [...byValue.values()]
    .map((same) => (same.some(reaches) ? same.filter(reaches) : same).sort((a, b) => a.hops.length - b.hops.length))
    .sort(([a], [b]) => Number(reaches(b)) - Number(reaches(a)));
}
