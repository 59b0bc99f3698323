// Where the per-user cache of checks lies.

/** Each run appends the number of bytes that it added, so that the size is known without listing the folder. */
export const LEDGER = 'usage';

/** Undefined for a user who has no home. */
export function cacheFolderIn(variable: (name: string) => string | undefined): string | undefined {
  const [chosen, home] = [variable('XDG_CACHE_HOME'), variable('HOME')];
  const base = chosen?.startsWith('/') ? chosen : home?.startsWith('/') ? `${home}/.cache` : undefined;
  return base && `${base}/tsmake/checks`;
}
