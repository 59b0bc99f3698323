// Settles which file a source name means: in the source or the build folder, and with which extension.

import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import type { Bytes } from '../host/bytes';
import { absolute, basename, dirname } from '../host/paths';
import type { Directory } from '../model/directory';
import { GUESSED_EXTENSIONS } from '../model/source-file';
import type { Target } from '../model/target';
import { isProduced } from './outputs';
import type { Item } from './resolver';
import { type Query, remembered, type Session } from './session';

/** One listing of a folder is cheaper than a question about each of its files. */
export const namesIn: Query<Bytes, ReadonlySet<Bytes>> = remembered(
  (session, folder) => new Set(session.host.files.list(folder)),
);

function exists(session: Session, path: Bytes): boolean {
  // The listing may be older than a file that generating wrote.
  return namesIn(session, dirname(path)).has(basename(path)) || session.host.files.exists(path);
}

export function isGenerated(session: Session, directory: Directory, path: Bytes): boolean {
  if (isProduced(session, directory, path)) return true;
  const { policies } = directory;
  const { generatedFiles } = session.project;
  if (generatedFiles.size > 0 && generatedFiles.has(path) && (policies.isNew('CMP0118') || policies.isNew('CMP0163')))
    return true;
  return directory.findSource(path)?.properties.isOn('GENERATED') ?? false;
}

/** Where a name that may be relative lies; undefined if there is no such file and nothing generates it. */
export function locate(session: Session, directory: Directory, name: Bytes): Bytes | undefined {
  // Most directories generate nothing and set no source properties.
  const isPlain = directory.sources.size === 0 && directory.customCommands.length === 0;
  if (
    isPlain &&
    !name.includes('/') &&
    directory.sourceDir !== '/' &&
    namesIn(session, directory.sourceDir).has(name)
  ) {
    return `${directory.sourceDir}/${name}`;
  }
  const inSource = absolute(name, directory.sourceDir);
  if (name.startsWith('/'))
    return exists(session, inSource) || isGenerated(session, directory, inSource) ? inSource : undefined;
  if (isProduced(session, directory, inSource)) return inSource;
  if (isPlain && exists(session, inSource)) return inSource;
  const inBuild = absolute(name, directory.binaryDir);
  if (isProduced(session, directory, inBuild) || directory.findSource(inBuild)?.properties.isOn('GENERATED'))
    return inBuild;
  return [inSource, inBuild].find((path) => exists(session, path) || isGenerated(session, directory, path));
}

export function locateSource(session: Session, target: Target, { value: name, backtrace }: Item): Bytes {
  const { directory } = target;
  const exact = locate(session, directory, name);
  if (exact !== undefined) return exact;
  if (!directory.policies.isNew('CMP0115')) {
    for (const extension of GUESSED_EXTENSIONS) {
      const guessed = locate(session, directory, `${name}.${extension}`);
      if (guessed === undefined) continue;
      if (directory.policies.status('CMP0115') === 'UNSET') {
        const advice = `Policy CMP0115 is not set: write the source "${name}" with its extension, .${extension}.`;
        session.reporter.advise('policy', advice, backtrace);
      }
      return guessed;
    }
  }
  const neighbours = namesIn(session, dirname(absolute(name, directory.sourceDir)));
  const problem = `Cannot find the source file "${name}" of target "${target.name}", and no command generates it.`;
  throw new UserError(problem + didYouMean(basename(name), neighbours), backtrace);
}
