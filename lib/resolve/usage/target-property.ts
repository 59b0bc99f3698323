// The value of $<TARGET_PROPERTY>, for plain, transitive and compatible properties.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { type Frame, type GenexContext, headOf, linkUsageOf, outermostFrame, type Usage } from '../../genex/context';
import { evaluateText } from '../../genex/evaluate';
import { flag } from '../../genex/node';
import { isOn } from '../../language/values/truth';
import { joinEntries } from '../../model/properties';
import type { Target } from '../../model/target';
import { compilesSources } from '../../model/target-kinds';
import { targetProperty as readTargetProperty } from '../../model/target-properties';
import { directLinks, InterfaceLinks, reachableTargets } from '../link/items';
import { linkLanguage } from '../sources/languages';
import { isDeclared, type ResolverState } from '../state';
import { agreedValue, compatibleProperties, noteReadWhileUnset } from './compatible';
import { entriesOf } from './requirements';

const COMPILE_PROPERTIES = new Set([
  'AUTOMOC_MACRO_NAMES',
  'AUTOUIC_OPTIONS',
  'COMPILE_DEFINITIONS',
  'COMPILE_FEATURES',
  'COMPILE_OPTIONS',
  'INCLUDE_DIRECTORIES',
  'PRECOMPILE_HEADERS',
  'SOURCES',
  'SYSTEM_INCLUDE_DIRECTORIES',
]);
const LINK_PROPERTIES = new Set(['LINK_DEPENDS', 'LINK_DIRECTORIES', 'LINK_OPTIONS']);

/** The targets that add to a property: those that the target links to, or those that it hands on. */
function contributors(
  state: ResolverState,
  target: Target,
  isInterface: boolean,
  head: Target,
  usage: Usage,
): Target[] {
  const links = isInterface ? InterfaceLinks.for(state, usage).of(target, head) : directLinks(state, target, usage);
  return reachableTargets(state, isInterface ? head : target, links, usage);
}

/** How far a property reaches over link libraries; undefined if it is not transitive. */
function transitiveUsage(state: ResolverState, target: Target, name: Bytes, cx: GenexContext): Usage | undefined {
  const base = name.replace(/^INTERFACE_/, '');
  if (COMPILE_PROPERTIES.has(base)) return 'compile';
  if (LINK_PROPERTIES.has(base)) return cx.directory.policies.isNew('CMP0166') ? 'link' : 'compile';
  if (base === 'LINK_LIBRARIES') return cx.policies.isNew('CMP0189') ? 'link' : undefined;
  if (linkUsageOf(cx)) return undefined;
  return (['link', 'compile'] as const).find((usage) => {
    const list = usage === 'link' ? 'TRANSITIVE_LINK_PROPERTIES' : 'TRANSITIVE_COMPILE_PROPERTIES';
    if (!isDeclared(state, list)) return false;
    const owners = [target, ...contributors(state, target, base !== name, target, usage)];
    return owners.some((owner) =>
      owner.properties.list(list).some((each) => each === base || each === `INTERFACE_${base}`),
    );
  });
}

function isUnderWay(target: Target, property: Bytes, innermost: Frame | undefined): boolean {
  for (let frame = innermost; frame; frame = frame.parent) {
    if (frame.target === target && frame.property === property) return true;
  }
  return false;
}

function transitiveValue(state: ResolverState, target: Target, name: Bytes, usage: Usage, cx: GenexContext): Bytes {
  if (isUnderWay(target, name, cx.frame)) return '';
  const isInterface = name.startsWith('INTERFACE_');
  const consumer = headOf(cx);
  const head = (isInterface && consumer) || target;
  const collected = cx.collected ?? new Set();
  const contribution = (owner: Target, property: Bytes, parent: Frame | undefined): Bytes[] => {
    // Each target contributes once, or a diamond would double the result at each level.
    const isRepeat = collected.size === collected.add(`${property};${owner.name}`).size;
    if (isRepeat || isUnderWay(owner, property, parent)) return [];
    const frame = { target: owner, property, parent, usage: property.endsWith('LINK_LIBRARIES') ? usage : undefined };
    const text = joinEntries(entriesOf(owner, property));
    return evaluateText(text, { ...cx, head, current: owner, frame, collected }).split(';');
  };
  const parent = { target, property: name, parent: cx.frame };
  const inherited = isInterface ? name : `INTERFACE_${name}`;
  const values = [
    ...contribution(target, name, cx.frame),
    ...contributors(state, target, isInterface, head, usage).flatMap((owner) => contribution(owner, inherited, parent)),
  ];
  return values.filter(Boolean).join(';');
}

function linkerLanguage(state: ResolverState, target: Target, cx: GenexContext): Bytes {
  if (target.type === 'STATIC_LIBRARY' && (linkUsageOf(cx) || outermostFrame(cx)?.property === 'SOURCES')) {
    throw new UserError(
      "A static library's LINKER_LANGUAGE depends on sources and link libraries, so they cannot use it.",
    );
  }
  return compilesSources(target) ? linkLanguage(state, target) : '';
}

/** The link closure is not known yet, so nothing can be gathered from it. */
function valueInLinkLibraries(state: ResolverState, target: Target, name: Bytes, isTransitive: boolean): Bytes {
  if (isTransitive) throw new UserError(`Link libraries cannot depend on ${name}, which is gathered from them.`);
  const value = readTargetProperty(target, name);
  if (value === undefined) noteReadWhileUnset(state, target, name);
  return value ?? '';
}

export function targetProperty(state: ResolverState, target: Target, name: Bytes, cx: GenexContext): Bytes {
  if (name === 'LINKER_LANGUAGE') return linkerLanguage(state, target, cx);
  if (cx.frame?.target === target && cx.frame.property === name) {
    throw new UserError(`The property ${name} of target "${target.name}" refers to itself.`);
  }
  const usage = transitiveUsage(state, target, name, cx);
  const readsLinks = usage !== undefined && name.endsWith('LINK_LIBRARIES');
  if (linkUsageOf(cx) && !readsLinks) return valueInLinkLibraries(state, target, name, usage !== undefined);
  if (usage) return transitiveValue(state, target, name, usage, cx);
  const kind = compilesSources(target) ? compatibleProperties(state, target).get(name) : undefined;
  if (!kind) return readTargetProperty(target, name) ?? '';
  const value = agreedValue(state, target, name, kind);
  return kind === 'BOOL' ? flag(isOn(value)) : (value ?? '');
}
