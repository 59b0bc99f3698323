// target_include_directories(), target_compile_options() and the other commands that add usage requirements.

import type { Bytes } from '../../base/bytes';
import { intern, memoize } from '../../base/memo';
import { UserError } from '../../diagnostics/errors';
import type { Command } from '../../language/eval/runtime';
import { expectArguments, MANY } from '../../language/keywords';
import { toUnixSlashes } from '../../language/values/file-names';
import { joinFrom } from '../../language/values/lists';
import type { Commands, Context } from '../../model/context';
import type { Target } from '../../model/target';
import { requireFeature } from './compile-features';
import { anchored, parseScopedItems } from './scoped-items';
import { targetToChange } from './target-registry';

interface Requirement {
  readonly property: Bytes;
  /** Each inner list holds the words that may stand at one place after the target's name. */
  readonly options?: readonly (readonly Bytes[])[];
  readonly convert?: (item: Bytes, cx: Context) => Bytes;
  /** Called for each item that the target itself uses. */
  readonly onOwnItem?: (item: Bytes, target: Target, cx: Context) => void;
}

const interfaceName = memoize((property) => intern(`INTERFACE_${property}`));

function addRequirement(requirement: Requirement, args: readonly Bytes[], cx: Context): void {
  const { property, convert, onOwnItem } = requirement;
  let start = 1;
  for (const choices of requirement.options ?? []) if (choices.includes(args[start])) start++;
  const options = args.slice(1, start);
  const words = args.slice(start);
  expectArguments(words, 1, MANY, `${cx.site?.command}(<target> {PUBLIC|PRIVATE|INTERFACE} <item>...)`);
  const target = compilableTarget(args[0], cx);
  const before = options.includes('BEFORE');
  const ownBefore = before && (property !== 'COMPILE_OPTIONS' || cx.policy('CMP0101'));
  const system = options.includes('SYSTEM');
  const backtrace = cx.backtrace();
  for (const { visibility, items } of parseScopedItems(target, words)) {
    const entry = { value: joinFrom(convert ? items.map((item) => convert(item, cx)) : items, 0, ';'), backtrace };
    if (visibility !== 'INTERFACE') {
      if (onOwnItem) for (const item of items) onOwnItem(item, target, cx);
      target.properties.add(property, entry, ownBefore);
      if (system) target.systemIncludes.push(entry);
    }
    if (visibility !== 'PRIVATE') {
      target.properties.add(interfaceName(property), entry, before);
      if (system) target.properties.add('INTERFACE_SYSTEM_INCLUDE_DIRECTORIES', entry);
    }
  }
}

function compilableTarget(name: Bytes, cx: Context): Target {
  const target = targetToChange(name, cx);
  if (target.type === 'UTILITY') throw new UserError(`"${name}" is a custom target, which compiles nothing.`);
  return target;
}

function command(requirement: Requirement): Command<Context> {
  return (args, cx) => addRequirement(requirement, args, cx);
}

const PRECOMPILE_HEADERS: Requirement = {
  property: 'PRECOMPILE_HEADERS',
  convert: (header, cx) => (/^["<]/.test(header) ? header : anchored(header, cx)),
};

function targetPrecompileHeaders(args: readonly Bytes[], cx: Context): void {
  if (args[1] !== 'REUSE_FROM') {
    addRequirement(PRECOMPILE_HEADERS, args, cx);
    return;
  }
  expectArguments(args, 3, 3, 'target_precompile_headers(<target> REUSE_FROM <other target>)');
  compilableTarget(args[0], cx).properties.set('PRECOMPILE_HEADERS_REUSE_FROM', args[2], cx.backtrace());
}

export const usageRequirementCommands: Commands = {
  target_compile_definitions: command({
    property: 'COMPILE_DEFINITIONS',
    convert: (definition) => (definition.startsWith('-D') ? definition.slice(2) : definition),
  }),
  target_compile_features: command({ property: 'COMPILE_FEATURES', onOwnItem: requireFeature }),
  target_compile_options: command({ property: 'COMPILE_OPTIONS', options: [['BEFORE']] }),
  target_include_directories: command({
    property: 'INCLUDE_DIRECTORIES',
    options: [['SYSTEM'], ['BEFORE', 'AFTER']],
    convert: anchored,
  }),
  target_link_directories: command({
    property: 'LINK_DIRECTORIES',
    options: [['BEFORE']],
    convert: (folder, cx) => anchored(toUnixSlashes(folder, cx.host), cx),
  }),
  target_link_options: command({ property: 'LINK_OPTIONS', options: [['BEFORE']] }),
  target_precompile_headers: targetPrecompileHeaders,
};
