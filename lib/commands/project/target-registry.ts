// Making targets and aliases, and finding the one that a command names.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import type { Context } from '../../model/context';
import { isValidTargetName, Target, type TargetType } from '../../model/target';
import { initializeProperties } from './initial-properties';

const RESERVED_NAMES = new Set(
  'all ALL_BUILD help install INSTALL preinstall clean edit_cache rebuild_cache ZERO_CHECK'.split(' '),
);
const COPIED_FROM_DIRECTORY = ['INCLUDE_DIRECTORIES', 'COMPILE_OPTIONS', 'LINK_OPTIONS', 'LINK_DIRECTORIES'];

function checkName(name: Bytes, mayHaveColons: boolean): void {
  if (RESERVED_NAMES.has(name)) throw new UserError(`The target name "${name}" is reserved. Choose another.`);
  if (!isValidTargetName(name)) {
    throw new UserError(`"${name}" is not a valid target name. Use letters, digits and the characters _ . + -`);
  }
  if (!mayHaveColons && name.includes(':')) {
    throw new UserError(`The target name "${name}" has a colon, which only IMPORTED and ALIAS targets may have.`);
  }
}

function checkUnused(name: Bytes, cx: Context): void {
  const existing = cx.directory.findTarget(name);
  if (!existing) return;
  if (existing.name !== name) throw new UserError(`The name "${name}" is taken by an alias of "${existing.name}".`);
  if (existing.type === 'UTILITY' && cx.project.properties.isOn('ALLOW_DUPLICATE_CUSTOM_TARGETS')) {
    throw new UserError(`"${name}" is taken, and tsmake does not support ALLOW_DUPLICATE_CUSTOM_TARGETS. Rename one.`);
  }
  const site = existing.backtrace?.site;
  const place = site ? ` at ${site.source.path}:${site.line}` : '';
  throw new UserError(`A target named "${name}" was already ${existing.imported ? 'imported' : 'created'}${place}.`);
}

export function createTarget(name: Bytes, type: TargetType, cx: Context): Target {
  checkName(name, false);
  checkUnused(name, cx);
  const { directory } = cx;
  const target = new Target(name, type, false, directory, cx.policies, cx.backtrace());
  initializeProperties(target, cx);
  for (const property of COPIED_FROM_DIRECTORY) target.properties.copy(property, directory.properties);
  target.systemIncludes.push(...directory.systemIncludes);
  if (directory.properties.isOn('SYSTEM')) target.properties.set('SYSTEM', 'ON');
  directory.targets.push(target);
  cx.project.targets.set(name, target);
  return target;
}

export function createImportedTarget(name: Bytes, type: TargetType, global: boolean, cx: Context): Target {
  checkName(name, true);
  checkUnused(name, cx);
  const { directory } = cx;
  const target = new Target(name, type, true, directory, cx.policies, cx.backtrace());
  initializeProperties(target, cx);
  target.properties.set('SYSTEM', 'ON');
  target.foundByPackage = cx.scope.get('CMAKE_FIND_PACKAGE_NAME');
  directory.ownImportedTargets.push(target);
  directory.localTargets.set(name, target);
  if (global || directory.importsAreGlobal) makeGlobal(target);
  return target;
}

export function makeGlobal(target: Target): void {
  target.global = true;
  target.directory.project.targets.set(target.name, target);
}

export function createAlias(name: Bytes, aliased: Bytes, kind: 'library' | 'executable', cx: Context): void {
  checkName(name, true);
  const target = requireTarget(aliased, cx);
  if (target.name !== aliased) throw new UserError(`"${aliased}" is itself an alias. Name "${target.name}" instead.`);
  if (target.type === 'UTILITY' || (target.type === 'EXECUTABLE') !== (kind === 'executable')) {
    throw new UserError(
      `Cannot make the alias "${name}": "${aliased}" is not ${kind === 'library' ? 'a' : 'an'} ${kind}.`,
    );
  }
  if (kind === 'executable' || cx.policy('CMP0107')) checkUnused(name, cx);
  const isLocal = target.imported && !target.global;
  (isLocal ? cx.directory.localTargets : cx.project.targets).set(name, target);
}

/** The target that a name means here, through any alias. */
export function requireTarget(name: Bytes, cx: Context): Target {
  const target = cx.directory.findTarget(name);
  if (target) return target;
  const hint = didYouMean(name, [...cx.project.targets.keys(), ...cx.directory.localTargets.keys()]);
  throw new UserError(`There is no target named "${name}" at this point.${hint}`);
}

/** As requireTarget, for a command that changes it. */
export function targetToChange(name: Bytes, cx: Context): Target {
  const target = requireTarget(name, cx);
  if (target.name !== name) {
    throw new UserError(`"${name}" is an alias, which cannot be changed. Name "${target.name}" instead.`);
  }
  if (target.symbolic) throw new UserError(`"${name}" is a SYMBOLIC library, which cannot be changed.`);
  return target;
}

/** For commands that take a target by its own name only. */
export function refuseAlias(name: Bytes, target: Target): void {
  if (target.name !== name) throw new UserError(`"${name}" is an alias. Name the target "${target.name}" itself.`);
}
