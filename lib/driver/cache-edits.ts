// Applies what the command line says about the cache and about warnings.

import {
  ACTIONS,
  type Actions,
  CATEGORIES,
  changeAction,
  DEFAULT_ACTIONS,
  identifierOf,
} from '../diagnostics/categories';
import { globToRegex } from '../host/glob';
import type { Host } from '../host/host';
import { splitList } from '../language/values/lists';
import { isOff, isOn } from '../language/values/truth';
import { type Cache, COMMAND_LINE_HELP, valueOfType } from '../model/cache';
import type { Assignment } from '../model/cache-file';
import type { Context } from '../model/context';
import type { CacheEdit, WarningOption } from './request';

export const SAVED_ACTIONS = 'CMAKE_DIAGNOSTIC_INIT';

function define(cache: Cache, { name, type, value }: Assignment, host: Host): void {
  const existing = cache.entry(name);
  const entry = cache.set(name, valueOfType(type, value, host), type, existing?.help || COMMAND_LINE_HELP);
  if (existing?.value !== entry.value) cache.unused.add(name);
}

/** `contextForScript` gives the context in which a -C script runs. */
export function applyEdits(
  cache: Cache,
  edits: readonly CacheEdit[],
  host: Host,
  contextForScript: () => Context,
): void {
  for (const edit of edits) {
    if (edit.kind === 'define') define(cache, edit, host);
    else if (edit.kind === 'script') {
      const cx = contextForScript();
      cx.reporter.write('stdout', `loading initial cache file ${edit.path}\n`);
      cx.include(edit.path);
    } else {
      const pattern = globToRegex(edit.glob);
      for (const [name, { type }] of cache.entries()) if (type !== 'STATIC' && pattern.test(name)) cache.remove(name);
    }
  }
}

/** The actions that an earlier run saved, changed by this run's -W options. */
export function actionsOf(cache: Cache, options: readonly WarningOption[]): Actions {
  const saved = splitList(cache.get(SAVED_ACTIONS));
  let actions = { ...DEFAULT_ACTIONS };
  for (const category of CATEGORIES) {
    actions[category] =
      ACTIONS.find((action) => saved.includes(`${identifierOf(category)}=${action}`)) ?? actions[category];
  }
  // Only as the user gave them: CMake's own INTERNAL copies repeat the saved actions.
  const [warns, fails] = ['CMAKE_WARN_DEPRECATED', 'CMAKE_ERROR_DEPRECATED'].map((name) => cache.entry(name));
  if (warns && warns.type !== 'INTERNAL') actions.deprecated = isOff(warns.value) ? 'IGNORE' : 'WARN';
  if (fails?.type !== 'INTERNAL' && isOn(fails?.value)) actions.deprecated = 'SEND_ERROR';
  for (const { change, category, action } of options) actions = changeAction(actions, change, category, action, true);
  return actions;
}

/** What is said of unset variables and unused -D options holds for one run only. */
export function saveActions(cache: Cache, actions: Actions): void {
  const lasting = {
    ...actions,
    uninitialized: DEFAULT_ACTIONS.uninitialized,
    'unused-cli': DEFAULT_ACTIONS['unused-cli'],
  };
  const value = CATEGORIES.map((category) => `${identifierOf(category)}=${lasting[category]}`).join(';');
  cache.set(SAVED_ACTIONS, value, 'INTERNAL', 'What the -W options asked for.');
}
