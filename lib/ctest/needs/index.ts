// The selection of a run with --build or --affected-by.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { loadExistingCache } from '../../driver/build-folder';
import { folderOf, type Session } from '../session';
import type { Settings } from '../settings';
import type { Choose, Selection } from '../tests/selection';
import { affectedTests } from './affected';
import { Builder } from './build';
import { changedFiles } from './changes';
import { Graph, topFolderOf } from './graph';

export function selectByNeeds(session: Session, settings: Settings, choose: Choose): Selection {
  const { options, host } = session;
  const folder = folderOf(session, 'BINARY');
  const top = topFolderOf(host.files, folder);
  if (!top) throw new UserError(`--build and --affected-by need a configured build folder, and ${folder} is in none.`);
  const isNarrowed = options.has('--affected-by') || options.has('--affected-by-file');
  const sourceDir = loadExistingCache(host.files, top).get('CMAKE_HOME_DIRECTORY') as Bytes;
  const changed = changedFiles(session, sourceDir);
  // Only what is up to date tells what it includes, so building comes first.
  if (options.has('--build')) new Builder(session, settings, top).run(choose, isNarrowed);
  return choose(
    isNarrowed
      ? (all) => affectedTests(all, changed, Graph.open(host.files, top, folder, settings.config), host)
      : undefined,
  );
}
