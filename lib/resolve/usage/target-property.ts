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
import { directLinks, InterfaceLinks, linkClosure, reachableTargets } from '../link/items';
import { linkLanguage } from '../sources/languages';
import { isDeclared, type ResolverState } from '../state';
import { agreedValue, COMPATIBLE_LISTS, compatibleKind, noteReadWhileUnset } from './compatible';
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
  ownUsage = usage,
): Target[] {
  const links = isInterface ? InterfaceLinks.for(state, usage).of(target, head) : directLinks(state, target, ownUsage);
  return reachableTargets(state, isInterface ? head : target, links, usage);
}

const TRANSITIVE_LISTS = { link: 'TRANSITIVE_LINK_PROPERTIES', compile: 'TRANSITIVE_COMPILE_PROPERTIES' } as const;
const USAGES = ['link', 'compile'] as const;

/** The names in the target's list for a usage, and in those of its contributors, without INTERFACE_. */
function declaredTransitive(state: ResolverState, target: Target, isInterface: boolean, usage: Usage): Bytes[] {
  if (!isDeclared(state, TRANSITIVE_LISTS[usage])) return [];
  return [target, ...contributors(state, target, isInterface, target, usage)]
    .flatMap((owner) => owner.properties.list(TRANSITIVE_LISTS[usage]))
    .map((name) => name.replace(/^INTERFACE_/, ''));
}

export function customRequirements(state: ResolverState, target: Target): Bytes[] {
  const owners = [target, ...(target.type === 'INTERFACE_LIBRARY' ? [] : linkClosure(state, target, 'link'))];
  return [
    ...COMPATIBLE_LISTS.filter((list) => isDeclared(state, list)).flatMap((list) =>
      owners.flatMap((owner) => owner.properties.list(list)),
    ),
    ...USAGES.flatMap((usage) => declaredTransitive(state, target, true, usage)),
  ];
}

/** How far a property reaches over link libraries; undefined if it is not transitive. */
function transitiveUsage(state: ResolverState, target: Target, name: Bytes, cx: GenexContext): Usage | undefined {
  const base = name.replace(/^INTERFACE_/, '');
  if (COMPILE_PROPERTIES.has(base)) return 'compile';
  if (LINK_PROPERTIES.has(base)) return cx.directory.policies.isNew('CMP0166') ? 'link' : 'compile';
  if (base === 'LINK_LIBRARIES' && cx.policies.isNew('CMP0189')) return 'link';
  if (linkUsageOf(cx)) return undefined;
  return USAGES.find((usage) => declaredTransitive(state, target, base !== name, usage).includes(base));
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
    // As in CMake, the first step is to the libraries that the target compiles with, whatever the property.
    ...contributors(state, target, isInterface, head, usage, 'compile').flatMap((owner) =>
      contribution(owner, inherited, parent),
    ),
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
  const agrees = !target.imported && target.type !== 'OBJECT_LIBRARY' && target.type !== 'INTERFACE_LIBRARY';
  const kind = agrees ? compatibleKind(state, target, name) : undefined;
  const own = readTargetProperty(target, name);
  if (!kind || (own !== undefined && kind === 'BOOL')) return own ?? '';
  const value = agreedValue(state, target, name, kind);
  return kind === 'BOOL' ? flag(isOn(value)) : (value ?? '');
}
