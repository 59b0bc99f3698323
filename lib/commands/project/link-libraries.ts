// target_link_libraries() and link_libraries().

import { type Bytes, upper } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { hasGenex } from '../../genex/parse';
import { command } from '../../language/declarations';
import type { Commands, Context } from '../../model/context';
import { isValidTargetName, type Target, type Visibility } from '../../model/target';
import { exportsSymbols } from '../../model/target-kinds';
import { WHO_USES } from './scoped-items';
import { targetToChange } from './target-registry';

type Qualifier = keyof typeof QUALIFIERS;

interface Library {
  readonly name: Bytes;
  readonly qualifier: Qualifier;
  readonly visibility: Visibility;
}

/** Keywords of one family may follow each other in a call. */
type Family = 'none' | 'modern' | 'legacy' | 'interface-only';

const KEYWORDS = new Map<Bytes, readonly [Family, Visibility]>([
  ['PUBLIC', ['modern', 'PUBLIC']],
  ['PRIVATE', ['modern', 'PRIVATE']],
  ['INTERFACE', ['modern', 'INTERFACE']],
  ['LINK_PUBLIC', ['legacy', 'PUBLIC']],
  ['LINK_PRIVATE', ['legacy', 'PRIVATE']],
  ['LINK_INTERFACE_LIBRARIES', ['interface-only', 'INTERFACE']],
]);

const QUALIFIERS = {
  debug: 'value <target or file>: Only in debug configurations.',
  optimized: 'value <target or file>: Only in the other configurations.',
  general: 'value <target or file>: In all configurations.',
} as const;

function isQualifier(word: Bytes): word is Qualifier {
  return Object.hasOwn(QUALIFIERS, word);
}

function openExpressions(text: Bytes, before: number): number {
  let depth = before;
  if (depth > 0 || hasGenex(text)) {
    for (const [token] of text.matchAll(/\$<|>/g)) depth = token === '>' ? Math.max(depth - 1, 0) : depth + 1;
  }
  return depth;
}

/** A misspelled keyword is taken for a library, and fails only when the target is linked. */
function warnIfMisspelled(word: Bytes, cx: Context): void {
  const hint = /^[A-Z_]{5,}$/.test(word) && !cx.hasTarget(word) && didYouMean(word, KEYWORDS.keys());
  if (hint) cx.warn(`"${word}" is taken for the name of a library.${hint}`);
}

/** `words` follow the target's name. An unquoted generator expression that was split at `;` is put together again. */
function parseLibraries(words: readonly Bytes[], family: Family, cx: Context): Library[] {
  const libraries: Library[] = [];
  let visibility: Visibility = 'PUBLIC';
  let qualifier: Qualifier | undefined;
  let item: Bytes | undefined;
  let depth = 0;
  const finishItem = (): void => {
    if (item === undefined) return;
    libraries.push({ name: item, qualifier: qualifier ?? 'general', visibility });
    qualifier = undefined;
    item = undefined;
    depth = 0;
  };
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const keyword = KEYWORDS.get(word);
    if (keyword) {
      finishItem();
      if (at > 0 && (keyword[0] !== family || family === 'interface-only')) {
        throw new UserError(`${word} must come right after the target's name, or after a keyword of its own kind.`);
      }
      visibility = keyword[1];
    } else if (isQualifier(word)) {
      finishItem();
      if (qualifier) cx.advise('author', `"${qualifier}" is ignored, because "${word}" follows it and not a library.`);
      qualifier = word;
    } else {
      warnIfMisspelled(word, cx);
      item = item === undefined ? word : `${item};${word}`;
      depth = openExpressions(word, depth);
      if (depth === 0) finishItem();
    }
  }
  finishItem();
  if (qualifier) throw new UserError(`"${qualifier}" must be followed by a library.`);
  return libraries;
}

function qualified(name: Bytes, qualifier: Qualifier, cx: Context): Bytes {
  if (qualifier === 'general') return name;
  const configs = cx.project.properties.list('DEBUG_CONFIGURATIONS');
  const tests = (configs.length > 0 ? configs : ['DEBUG']).map((config) => `$<CONFIG:${upper(config)}>`);
  const isDebug = tests.length === 1 ? tests[0] : `$<OR:${tests.join(',')}>`;
  return `$<${qualifier === 'debug' ? isDebug : `$<NOT:${isDebug}>`}:${name}>`;
}

/** The <target>_LIB_DEPENDS cache entry of CMP0073 OLD. */
function recordInCache(target: Target, { name, qualifier }: Library, cx: Context): void {
  if (target.policies.isNew('CMP0073') || !/^(?:STATIC|SHARED|MODULE)_/.test(target.type)) return;
  const type = cx.directory.findTarget(name)?.type;
  if (hasGenex(name) || name === target.name || type === 'INTERFACE_LIBRARY' || type === 'OBJECT_LIBRARY') return;
  const key = `${target.name}_LIB_DEPENDS`;
  cx.cache.set(key, `${cx.cache.get(key) ?? ''}${qualifier};${name};`, 'STATIC', 'Dependencies for the target');
}

function ownItem({ name, qualifier }: Library, cx: Context): Bytes {
  const isBuilt = qualifier !== 'general' && cx.directory.findTarget(name)?.imported === false;
  return qualified(isBuilt ? `$<TARGET_NAME:${name}>` : name, qualifier, cx);
}

/** Users of an archive have to link its private dependencies, but get none of their usage requirements. */
function interfaceItem(target: Target, { name, qualifier, visibility }: Library, cx: Context): Bytes | undefined {
  const item = qualified(name, qualifier, cx);
  if (visibility !== 'PRIVATE') return item;
  if (target.type !== 'STATIC_LIBRARY' && target.type !== 'OBJECT_LIBRARY') return undefined;
  return isValidTargetName(name) || hasGenex(name) ? `$<LINK_ONLY:${item}>` : item;
}

function link(target: Target, libraries: readonly Library[], cx: Context): void {
  const own: Bytes[] = [];
  const passedOn: Bytes[] = [];
  for (const library of libraries) {
    if (library.name === '') continue;
    if (library.visibility !== 'INTERFACE') {
      own.push(ownItem(library, cx));
      recordInCache(target, library, cx);
    }
    const item = interfaceItem(target, library, cx);
    if (item !== undefined) passedOn.push(item);
  }
  const backtrace = cx.backtrace();
  const directory = target.directory !== cx.directory && cx.policy('CMP0079') ? cx.directory : undefined;
  target.properties.add('LINK_LIBRARIES', { value: own.join(';'), backtrace, directory });
  target.properties.add('INTERFACE_LINK_LIBRARIES', { value: passedOn.join(';'), backtrace, directory });
}

function checkSignature(target: Target, family: Family, cx: Context): void {
  const keywords = family === 'modern' || family === 'legacy';
  target.linkSignature ??= { keywords, backtrace: cx.backtrace() };
  if (target.linkSignature.keywords === keywords) return;
  const site = target.linkSignature.backtrace?.site;
  throw new UserError(
    `The calls for "${target.name}" must all use PUBLIC, PRIVATE or INTERFACE, or none may. ` +
      `The one at ${site?.source.path}:${site?.line} ${keywords ? 'does not' : 'does'}.`,
  );
}

function checkLibrary(target: Target, { name, visibility }: Library, family: Family, cx: Context): void {
  if ((target.imported || target.type === 'INTERFACE_LIBRARY') && (family !== 'modern' || visibility !== 'INTERFACE')) {
    const kind = target.imported ? 'IMPORTED' : 'an INTERFACE library';
    throw new UserError(`"${target.name}" is ${kind}, so it links only with the keyword INTERFACE.`);
  }
  if (visibility === 'INTERFACE') return;
  if (target.directory !== cx.directory && !cx.policy('CMP0079')) {
    throw new UserError(
      `"${target.name}" was created in another directory. Set policy CMP0079 to NEW to link "${name}" to it here.`,
    );
  }
  const linked = cx.project.targets.get(name);
  if (!linked) return;
  const { type } = linked;
  if (type === 'MODULE_LIBRARY' || type === 'UTILITY' || (type === 'EXECUTABLE' && !exportsSymbols(linked))) {
    throw new UserError(
      `"${name}" has the type ${linked.type}, which cannot be linked. ` +
        'Link a STATIC, SHARED, OBJECT or INTERFACE library, or an executable with ENABLE_EXPORTS.',
    );
  }
}

function targetLinkLibraries(args: readonly Bytes[], cx: Context): void {
  const target = targetToChange(args[0], cx);
  if (target.imported && !target.global && target.directory !== cx.directory) {
    throw new UserError(`"${target.name}" was imported in another directory, and is not GLOBAL.`);
  }
  if (target.type === 'UTILITY') throw new UserError(`"${target.name}" is a custom target, which links nothing.`);
  const family = KEYWORDS.get(args[1])?.[0] ?? 'none';
  const libraries = parseLibraries(args.slice(1), family, cx);
  for (const library of libraries) checkLibrary(target, library, family, cx);
  if (libraries.length > 0) checkSignature(target, family, cx);
  link(target, libraries, cx);
}

function linkLibraries(args: readonly Bytes[], cx: Context): void {
  const last = args.at(-1);
  if (last === 'debug' || last === 'optimized') throw new UserError(`"${last}" must be followed by a library.`);
  cx.directory.properties.append('LINK_LIBRARIES', args.join(';'), cx.backtrace());
}

/** Gives a new target what link_libraries() has named. */
export function linkDirectoryLibraries(target: Target, cx: Context): void {
  const words = cx.directory.properties.list('LINK_LIBRARIES');
  if (words.length > 0) link(target, parseLibraries(words, 'none', cx), cx);
}

const LINK_KEYWORDS = Object.fromEntries(
  [...KEYWORDS].map(([name, [, visibility]]) => [name, `list <target or file>: ${WHO_USES[visibility]}`] as const),
);

export const linkCommands: Commands = {
  target_link_libraries: command(
    '<target> [<target or file>...]',
    'Links libraries, and takes on their usage requirements.',
    { ...LINK_KEYWORDS, ...QUALIFIERS },
    targetLinkLibraries,
  ),
  link_libraries: command(
    '[<target or file>...]',
    "Links libraries to the directory's later targets.",
    QUALIFIERS,
    linkLibraries,
  ),
};
