// Expressions that steer linking. Link features travel through lists as marker elements around their items.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { splitList } from '../../language/values/lists';
import { type GenexContext, linkUsageOf, outermostFrame, purposeOf } from '../context';
import type { GenexNode, NodeTable } from '../node';

export interface LinkMarker {
  readonly kind: 'LINK_LIBRARY' | 'LINK_GROUP';
  readonly feature: Bytes;
  readonly opens: boolean;
}

export function parseLinkMarker(element: Bytes): LinkMarker | undefined {
  const match = element[0] === '<' && /^<(\/?)(LINK_LIBRARY|LINK_GROUP):(\w+)>$/.exec(element);
  return match ? { kind: match[2] as LinkMarker['kind'], feature: match[3], opens: match[1] === '' } : undefined;
}

function checkInLinkLibraries(cx: GenexContext): void {
  for (let frame = cx.frame; frame; frame = frame.parent)
    if (frame.usage && !frame.property.endsWith('_EXCLUDE')) return;
  throw new UserError('It can only be used in link libraries.');
}

function markedItems(kind: LinkMarker['kind'], [feature, ...lists]: Bytes[], cx: GenexContext): Bytes {
  checkInLinkLibraries(cx);
  if (!/^\w+$/.test(feature)) throw new UserError(`"${feature}" is not a valid feature name.`);
  const items = lists.flatMap(splitList).filter((item) => {
    const inner = parseLinkMarker(item);
    if (!inner || (inner.kind === 'LINK_LIBRARY' && kind === 'LINK_GROUP')) return true;
    if (inner.kind === 'LINK_LIBRARY' && inner.feature === feature) return false;
    throw new UserError(`$<${inner.kind}:${inner.feature}> cannot be nested in $<${kind}:${feature}>.`);
  });
  return items.length === 0 ? '' : [`<${kind}:${feature}>`, ...items, `</${kind}:${feature}>`].join(';');
}

/** Marks each option that `$<DEVICE_LINK>` gives. */
export const DEVICE_OPTION = '<DEVICE_LINK>';

function linkStep(isHost: boolean): GenexNode {
  return {
    arity: [1, Infinity],
    evaluate(options, cx) {
      if (purposeOf(cx) !== 'LINK_OPTIONS') throw new UserError('It can only be used in link options.');
      if (isHost === !!cx.queries.isDeviceLink) return '';
      return (isHost ? options : options.flatMap(splitList).map((option) => DEVICE_OPTION + option)).join(';');
    },
  };
}

export const LINK_NODES: NodeTable = {
  LINK_ONLY: {
    arity: [1, 1],
    keepsCommas: true,
    evaluate([content], cx) {
      if (!cx.frame) throw new UserError('It can only be used in link libraries.');
      return linkUsageOf(cx) === 'compile' && !outermostFrame(cx)?.keepsLinkOnly ? '' : content;
    },
  },
  COMPILE_ONLY: {
    arity: [1, 1],
    keepsCommas: true,
    evaluate([content], cx) {
      if (!cx.frame) throw new UserError('It can only be used in link libraries.');
      return linkUsageOf(cx) === 'compile' ? content : '';
    },
  },
  LINK_LIBRARY: { arity: [2, Infinity], evaluate: (args, cx) => markedItems('LINK_LIBRARY', args, cx) },
  LINK_GROUP: { arity: [2, Infinity], evaluate: (args, cx) => markedItems('LINK_GROUP', args, cx) },
  HOST_LINK: linkStep(true),
  DEVICE_LINK: linkStep(false),
};
