// target_include_directories(), target_compile_options() and the other commands that add usage requirements.

import type { Bytes } from '../../base/bytes';
import { intern, memoize } from '../../base/memo';
import { UserError } from '../../diagnostics/errors';
import { type Declared, type Form, form, overloaded, usageError } from '../../language/declarations';
import type { Schema } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import { toUnixSlashes } from '../../language/values/file-names';
import { joinFrom } from '../../language/values/lists';
import type { Commands, Context } from '../../model/context';
import type { Target } from '../../model/target';
import { requireFeature } from './compile-features';
import { anchored, parseScopedItems, scopeKeywords, VISIBILITY } from './scoped-items';
import { targetToChange } from './target-registry';

interface Requirement {
  readonly property: Bytes;
  /** The placeholder for what it adds. */
  readonly item: string;
  readonly help: string;
  /** Each holds the flags that may stand at one place after the target's name. */
  readonly options?: readonly Schema[];
  readonly convert?: (item: Bytes, cx: Context) => Bytes;
  /** Called for each item that the target itself uses. */
  readonly onOwnItem?: (item: Bytes, target: Target, cx: Context) => void;
}

const interfaceName = memoize((property) => intern(`INTERFACE_${property}`));

function addRequirement(requirement: Requirement, declared: Form, args: readonly Bytes[], cx: Context): void {
  const { property, convert, onOwnItem } = requirement;
  let start = 1;
  for (const choices of requirement.options ?? []) if (Object.hasOwn(choices, args[start])) start++;
  const options = args.slice(1, start);
  const words = args.slice(start);
  if (words.length === 0) throw usageError(cx, 'Too few arguments.', declared);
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

function formOf(requirement: Requirement): Form<Context> {
  const { item, help, options = [] } = requirement;
  const flags = options.map((choices) => `[${oneOf(Object.keys(choices))}] `).join('');
  const keywords = Object.assign(scopeKeywords(item), ...options);
  const declared = form<Context>(`<target> ${flags}${VISIBILITY} [<${item}>...]`, help, keywords, (args, cx) =>
    addRequirement(requirement, declared, args, cx),
  );
  return declared;
}

const adding = (requirement: Requirement, ...others: Form<Context>[]): Declared<Context> =>
  overloaded(requirement.help, [formOf(requirement), ...others]);

const BEFORE = { BEFORE: 'flag: Puts them in front of the earlier ones.' } as const;

export const usageRequirementCommands: Commands = {
  target_compile_definitions: adding({
    property: 'COMPILE_DEFINITIONS',
    item: 'definition',
    help: 'Defines macros for a target.',
    convert: (definition) => (definition.startsWith('-D') ? definition.slice(2) : definition),
  }),
  target_compile_features: adding({
    property: 'COMPILE_FEATURES',
    item: 'feature',
    help: 'Asks for a standard that has these features.',
    onOwnItem: requireFeature,
  }),
  target_compile_options: adding({
    property: 'COMPILE_OPTIONS',
    item: 'option',
    help: 'Gives a target compiler options.',
    options: [BEFORE],
  }),
  target_include_directories: adding({
    property: 'INCLUDE_DIRECTORIES',
    item: 'folder',
    help: 'Gives a target folders of headers.',
    options: [
      { SYSTEM: "flag: Silences the warnings in those folders' headers." },
      { ...BEFORE, AFTER: 'flag: Puts them behind the earlier ones.' },
    ],
    convert: anchored,
  }),
  target_link_directories: adding({
    property: 'LINK_DIRECTORIES',
    item: 'folder',
    help: 'Gives a target folders of libraries.',
    options: [BEFORE],
    convert: (folder, cx) => anchored(toUnixSlashes(folder, cx.host), cx),
  }),
  target_link_options: adding({
    property: 'LINK_OPTIONS',
    item: 'option',
    help: 'Gives a target linker options.',
    options: [BEFORE],
  }),
  target_precompile_headers: adding(
    {
      property: 'PRECOMPILE_HEADERS',
      item: 'header file',
      help: 'Compiles headers once, for all sources of a target.',
      convert: (header, cx) => (/^["<]/.test(header) ? header : anchored(header, cx)),
    },
    form('<target> REUSE_FROM <other target>', 'Uses what another target has compiled.', (args, cx) =>
      compilableTarget(args[0], cx).properties.set('PRECOMPILE_HEADERS_REUSE_FROM', args[2], cx.backtrace()),
    ),
  ),
};
