// The categories of advisory diagnostics, which -W options and cmake_diagnostic() turn up or down.

export const ACTIONS = ['IGNORE', 'WARN', 'SEND_ERROR', 'FATAL_ERROR'] as const;
export type Action = (typeof ACTIONS)[number];

export type Category =
  'author' | 'deprecated' | 'experimental' | 'install-absolute-destination' | 'policy' | 'uninitialized' | 'unused-cli';

export type Actions = Readonly<Record<Category, Action>>;

export const DEFAULT_ACTIONS: Actions = {
  author: 'WARN',
  deprecated: 'WARN',
  experimental: 'WARN',
  'install-absolute-destination': 'IGNORE',
  policy: 'WARN',
  uninitialized: 'IGNORE',
  'unused-cli': 'WARN',
};

export const CATEGORIES = Object.keys(DEFAULT_ACTIONS) as readonly Category[];

const CHILDREN: Partial<Record<Category, readonly Category[]>> = {
  author: ['deprecated', 'experimental', 'install-absolute-destination', 'policy'],
};

/** The name that cmake_diagnostic() and the cache use, such as CMD_UNUSED_CLI. */
export function identifierOf(category: Category): string {
  return `CMD_${category.toUpperCase().replaceAll('-', '_')}`;
}

export type Change = 'SET' | 'PROMOTE' | 'DEMOTE';

export function changeAction(
  actions: Actions,
  change: Change,
  category: Category,
  action: Action,
  recurse: boolean,
): Actions {
  const changed = { ...actions };
  for (const each of [category, ...((recurse && CHILDREN[category]) || [])]) {
    const rise = ACTIONS.indexOf(action) - ACTIONS.indexOf(actions[each]);
    if (change === 'SET' || (change === 'PROMOTE') === rise > 0) changed[each] = action;
  }
  return changed;
}
