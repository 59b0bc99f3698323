// set(), unset(), option(), mark_as_advanced() and variable_watch().

import type { Bytes } from '../../base/bytes';
import { sitesOf } from '../../diagnostics/backtrace';
import { UserError } from '../../diagnostics/errors';
import { command, form, overloaded, usageError } from '../../language/declarations';
import { callHere } from '../../language/eval/invoke';
import { runCall } from '../../language/eval/run-file';
import { parseStrictly } from '../../language/keywords';
import type { RawArgument } from '../../language/syntax/tree';
import { oneOf } from '../../language/usage';
import { unique } from '../../language/values/lists';
import { isOn } from '../../language/values/truth';
import { CACHE_TYPES, isCacheType } from '../../model/cache';
import type { Commands, Context } from '../../model/context';

/** The name in `ENV{name}` or `CACHE{name}`. */
function inBraces(prefix: 'ENV{' | 'CACHE{', text: Bytes): Bytes | undefined {
  return text.startsWith(prefix) && text.length > prefix.length + 1 ? text.slice(prefix.length, -1) : undefined;
}

/** A single value, the usual case, is not copied. */
function listOf(args: readonly Bytes[], start: number, end: number): Bytes {
  return end - start === 1 ? args[start] : args.slice(start, end).join(';');
}

function setEnvironment(name: Bytes, args: readonly Bytes[], cx: Context): void {
  const { env } = cx.host;
  if (args.length > 2 && args[1])
    cx.advise('author', `An environment variable takes one value: "${args[2]}" and what follows are ignored.`);
  if (args.length === 1) env.delete(name);
  else if (args[1] !== '' || env.has(name)) env.set(name, args[1]);
}

const CACHE_TYPE = oneOf(CACHE_TYPES.slice(0, 5));
const FORCE = { FORCE: 'flag: Replaces the value that the cache has.' } as const;
const ENTRY = {
  TYPE: `value ${CACHE_TYPE}: How editors offer it.`,
  HELP: 'list <text>: What it is for.',
  ...FORCE,
  VALUE: 'list <value>: Its value. This comes last.',
} as const;

const SET_CACHE = form(`<new entry> [<value>...] CACHE ${CACHE_TYPE} <help> [FORCE]`, 'Offers a cache entry.', FORCE);

function setCacheByKeywords(name: Bytes, args: readonly Bytes[], cx: Context): void {
  const valueAt = args.indexOf('VALUE');
  if (valueAt < 0) throw new UserError('set(CACHE{...}) needs VALUE.');
  const { TYPE, HELP, FORCE } = parseStrictly(ENTRY, args.slice(1, valueAt));
  const existing = cx.cache.entry(name);
  const type: string = TYPE ?? (existing && existing.type !== 'UNINITIALIZED' ? existing.type : 'STRING');
  if (!isCacheType(type) || type === 'UNINITIALIZED')
    throw new UserError(`TYPE is one of ${CACHE_TYPES.slice(0, 5).join(', ')}.`);
  cx.setCache(
    name,
    args.slice(valueAt + 1).join(';'),
    type,
    HELP?.join('') ?? existing?.help ?? '',
    FORCE || type === 'INTERNAL',
  );
}

function setCache(args: readonly Bytes[], cx: Context): boolean {
  const force = args.length > 4 && args[args.length - 1] === 'FORCE';
  const keyword = args.length - (force ? 4 : 3);
  const isCache = keyword > 0 && args[keyword] === 'CACHE';
  if (args[args.length - 1] === 'CACHE' || args[args.length - 2] === 'CACHE' || (force && !isCache)) {
    throw usageError(cx, 'A cache entry needs a type and a help text.', SET_CACHE);
  }
  if (!isCache) return false;
  const [written, help] = args.slice(keyword + 1);
  if (!isCacheType(written)) cx.advise('author', `"${written}" is not a cache type, so STRING is used.`);
  const type = isCacheType(written) ? written : 'STRING';
  cx.setCache(args[0], listOf(args, 1, keyword), type, help, force || type === 'INTERNAL');
  return true;
}

/** Whether the name has the form ENV{...} or CACHE{...}. */
function setInBraces(args: readonly Bytes[], cx: Context): boolean {
  const variable = inBraces('ENV{', args[0]);
  const entry = inBraces('CACHE{', args[0]);
  if (variable !== undefined) setEnvironment(variable, args, cx);
  else if (entry !== undefined) setCacheByKeywords(entry, args, cx);
  else return false;
  return true;
}

function set(args: readonly Bytes[], cx: Context): void {
  const name = args[0];
  const { length } = args;
  if (name.endsWith('}') && setInBraces(args, cx)) return;
  if (length === 1) cx.set(name, undefined);
  else if (args[length - 1] === 'PARENT_SCOPE')
    cx.setInParent(name, length === 2 ? undefined : listOf(args, 1, length - 1));
  else if (!setCache(args, cx)) cx.set(name, listOf(args, 1, length));
}

function unset(args: readonly Bytes[], cx: Context): void {
  const [name, where] = args;
  const variable = inBraces('ENV{', name);
  const entry = inBraces('CACHE{', name);
  if (variable !== undefined) cx.host.env.delete(variable);
  else if (entry !== undefined && where === undefined) cx.cache.remove(entry);
  else if (where === undefined) cx.set(name, undefined);
  else if (entry === undefined && where === 'CACHE') cx.cache.remove(name);
  else if (entry === undefined && where === 'PARENT_SCOPE') cx.setInParent(name, undefined);
  else throw new UserError(`"${where}" cannot follow "${name}".`);
}

function option(args: readonly Bytes[], cx: Context): void {
  const [name, help, initial] = args;
  const hasVariable = cx.scope.get(name) !== undefined;
  if (hasVariable && cx.policy('CMP0077')) return;
  const value = isOn(initial) ? 'ON' : 'OFF';
  const entry = cx.cache.entry(name);
  cx.setCache(name, value, 'BOOL', help);
  if (entry && entry.type !== 'UNINITIALIZED') entry.help = help;
  else if (hasVariable) {
    cx.set(name, undefined);
    cx.warnIfUnset('CMP0077', `option() has cleared the normal variable "${name}".`);
  }
}

function markAsAdvanced(args: readonly Bytes[], cx: Context): void {
  const overrides = args[0] === 'CLEAR' || args[0] === 'FORCE';
  for (const name of args.slice(overrides ? 1 : 0)) {
    const entry = cx.cache.entry(name) ?? (cx.policy('CMP0102') ? undefined : cx.cache.addPlaceholder(name));
    if (entry && (overrides || !entry.properties.has('ADVANCED')))
      entry.properties.set('ADVANCED', args[0] === 'CLEAR' ? '0' : '1');
  }
}

function variableWatch(args: readonly Bytes[], { runtime }: Context): void {
  const [watched, command] = args;
  if (watched === 'CMAKE_CURRENT_LIST_FILE') throw new UserError('CMAKE_CURRENT_LIST_FILE cannot be watched.');
  let running = false;
  runtime.watch(watched, (cx, name, access, value = '') => {
    if (running) return;
    if (!command) {
      cx.reporter.write('stderr', `CMake Debug Log: "${name}" had a ${access} with the value "${value}".\n`);
      return;
    }
    running = true;
    const stack = unique(sitesOf(cx.backtrace()).map((site) => site.source.path)).reverse();
    const passed = cx.policy('CMP0219') ? value.replaceAll('\\', '\\\\') : value;
    const texts = [name, access, passed, cx.scope.get('CMAKE_CURRENT_LIST_FILE') ?? '', stack.join(';')];
    runCall(
      cx,
      callHere(
        cx,
        command,
        texts.map((text): RawArgument => ({ text, quoting: 'quoted', line: 0 })),
      ),
    );
    running = false;
  });
}

const PARENT_SCOPE = { PARENT_SCOPE: "flag: In the caller's scope, and not in this one." } as const;

export const variableCommands: Commands = {
  set: overloaded(
    'Sets a variable, a cache entry or an environment variable.',
    [
      form('<out> [<value>...] [PARENT_SCOPE]', 'Sets a variable. Several values make a list.', PARENT_SCOPE),
      SET_CACHE,
      form('<CACHE{name}> VALUE [<value>...]', 'Offers a cache entry.', ENTRY),
      form('<ENV{name}> [<value>]', 'Sets an environment variable for the rest of this run.'),
    ],
    set,
  ),
  unset: command(
    '<variable> [CACHE|PARENT_SCOPE]',
    'Removes a variable, `CACHE{name}` or `ENV{name}`.',
    { CACHE: 'flag: Removes the cache entry.', ...PARENT_SCOPE },
    unset,
  ),
  option: command('<new entry> <help> [<bool>]', 'Offers a switch, which is off unless a value is given.', option),
  mark_as_advanced: overloaded<Context>('Hides cache entries from the usual view of editors.', [
    form('<entry>...', 'Marks those that have no mark yet.', markAsAdvanced),
    form('CLEAR|FORCE [<entry>...]', 'Shows them, or hides them, whatever their mark.', markAsAdvanced),
  ]),
  variable_watch: command(
    '<variable> [<command>] [...]',
    'Logs each access to a variable, or calls a command for it.',
    variableWatch,
  ),
};
