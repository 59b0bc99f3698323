// Settings that were meant to lead a search to a package, and cannot as they are spelled.

import { type Bytes, lower } from '../../../base/bytes';
import { nearest } from '../../../diagnostics/suggest';
import { isFromCommandLine } from '../../../model/cache';
import type { Context } from '../../../model/context';

function misspelledSettings({ cache }: Context, name: Bytes): Bytes[] {
  const meant = [`${name}_DIR`, `${name}_ROOT`, 'CMAKE_PREFIX_PATH'];
  // Looking at an entry would count as using it.
  return cache.names().flatMap((entry) => {
    const isRead = lower(entry) === lower(meant[1]) && !/[a-z]/.test(entry);
    const isCandidate =
      !meant.includes(entry) && !isRead && (lower(entry).startsWith(lower(name)) || entry.startsWith('CMAKE_PRE'));
    const near = isCandidate && nearest(entry, meant);
    const given = near && cache.entry(entry);
    return given && isFromCommandLine(given)
      ? `${entry} is set, but the search reads ${near}. Did you mean -D${near}?`
      : [];
  });
}

function pathsWithColons(cx: Context): Bytes[] {
  return cx
    .list('CMAKE_PREFIX_PATH')
    .filter((path) => path.includes(':') && !cx.files.exists(path))
    .map(
      (path) =>
        `CMAKE_PREFIX_PATH has "${path}" as one folder. Only the environment variable takes colons: write "${path.replaceAll(':', ';')}".`,
    );
}

/** For a package that was not found. */
export function settingHints(cx: Context, name: Bytes): Bytes[] {
  return [...misspelledSettings(cx, name), ...pathsWithColons(cx)];
}
