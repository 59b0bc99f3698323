// Says what --refresh has changed.

import type { Bytes } from '../../base/bytes';
import { ignoringUserErrors, UserError } from '../../diagnostics/errors';
import type { Request } from '../../driver/request';
import type { Host } from '../../host/host';
import { unique } from '../../language/values/lists';
import type { Cache } from '../../model/cache';
import type { Installation } from '../../model/project';
import { paragraphs, showValue, table } from '../answer';
import { openBuiltFolder } from '../built/folder';
import { describeDifference, originsIn } from './diff';
import { compare } from './difference';
import { takeSnapshot } from './snapshot';

/** All that a person would read, with long values cut short. */
const SHOWN = 200;

/** The results of checks, and what else the project keeps to itself. */
function changedResults(before: Cache, after: Cache): Bytes[] {
  const isResult = (name: Bytes): boolean =>
    !/^(?:_|CMAKE_|FIND_PACKAGE_MESSAGE_)/.test(name) && (after.entry(name) ?? before.entry(name))?.type === 'INTERNAL';
  const changed = unique([...before.names(), ...after.names()]).filter(
    (name) => isResult(name) && before.get(name) !== after.get(name),
  );
  const rows = changed.sort().map((name) => [name, showValue(before.get(name), 1), showValue(after.get(name), 1)]);
  return rows.length > 0 ? ['Checks and other results, before and after:', ...table(rows)] : [];
}

/** Call before the refresh, and the result after it. */
export function followRefresh(
  { fresh }: Request,
  binaryDir: Bytes,
  host: Host,
  installation: Installation,
): () => Bytes {
  if (fresh) throw new UserError('--refresh keeps your settings, and --fresh drops them. Choose one.');
  const old = openBuiltFolder(binaryDir, host);
  // The configure before may have failed, or have named a build tool that is gone.
  const before = ignoringUserErrors(() => takeSnapshot(old, undefined));
  return () => {
    const folder = openBuiltFolder(binaryDir, host);
    const results = changedResults(old.cache, folder.cache);
    if (!before) return results.map((line) => `${line}\n`).join('');
    const origins = { first: () => undefined, second: originsIn(folder, installation, undefined) };
    const difference = compare(before, takeSnapshot(folder, undefined), origins);
    const lines = difference.differs
      ? describeDifference(difference, { first: 'the old build', second: 'the new build' }, SHOWN)
      : [];
    return `${paragraphs([lines, results]).join('\n') || 'The refresh has changed nothing.'}\n`;
  };
}
