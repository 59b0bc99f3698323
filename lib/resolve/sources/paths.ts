// Settles which file a source name means: in the source or the build folder, and with which extension.

import type { Bytes } from '../../base/bytes';
import { absolute, basename, dirname } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { expandPath } from '../../language/values/file-names';
import type { Directory } from '../../model/directory';
import { GUESSED_EXTENSIONS } from '../../model/source-file';
import type { Target } from '../../model/target';
import type { Item } from '../resolver';
import { type Query, type ResolverState, remembered } from '../state';
import { isProduced } from './outputs';

/** One listing of a folder is cheaper than a question about each of its files. */
export const namesIn: Query<Bytes, ReadonlySet<Bytes>> = remembered(
  (state, folder) => new Set(state.host.files.listIfReadable(folder)),
);

function exists(state: ResolverState, path: Bytes): boolean {
  return (
    namesIn(state, dirname(path)).has(basename(path)) ||
    state.project.promisedFiles.has(path) ||
    state.host.files.exists(path)
  );
}

export function isGenerated(state: ResolverState, directory: Directory, path: Bytes): boolean {
  if (isProduced(state, directory, path)) return true;
  const { policies } = directory;
  const { generatedFiles } = state.project;
  if (generatedFiles.size > 0 && generatedFiles.has(path) && (policies.isNew('CMP0118') || policies.isNew('CMP0163')))
    return true;
  return directory.findSource(path)?.properties.isOn('GENERATED') ?? false;
}

/** Where a name that may be relative lies; undefined if there is no such file and nothing generates it. */
export function locate(state: ResolverState, directory: Directory, text: Bytes): Bytes | undefined {
  const name = expandPath(text, state.host);
  // Most directories generate nothing and set no source properties.
  const isPlain = directory.sources.size === 0 && directory.customCommands.length === 0;
  if (isPlain && !name.includes('/') && directory.sourceDir !== '/' && namesIn(state, directory.sourceDir).has(name)) {
    return `${directory.sourceDir}/${name}`;
  }
  const inSource = absolute(name, directory.sourceDir);
  if (name.startsWith('/'))
    return exists(state, inSource) || isGenerated(state, directory, inSource) ? inSource : undefined;
  if (isProduced(state, directory, inSource)) return inSource;
  if (isPlain && exists(state, inSource)) return inSource;
  const inBuild = absolute(name, directory.binaryDir);
  if (isProduced(state, directory, inBuild) || directory.findSource(inBuild)?.properties.isOn('GENERATED'))
    return inBuild;
  return [inSource, inBuild].find((path) => exists(state, path) || isGenerated(state, directory, path));
}

export function locateSource(state: ResolverState, target: Target, { value: name, backtrace }: Item): Bytes {
  const { directory } = target;
  const exact = locate(state, directory, name);
  if (exact !== undefined) return exact;
  if (!directory.policies.isNew('CMP0115')) {
    for (const extension of GUESSED_EXTENSIONS) {
      const guessed = locate(state, directory, `${name}.${extension}`);
      if (guessed === undefined) continue;
      if (directory.policies.status('CMP0115') === 'UNSET') {
        const advice = `Policy CMP0115 is not set: write the source "${name}" with its extension, .${extension}.`;
        state.reporter.advise('policy', advice, backtrace);
      }
      return guessed;
    }
  }
  const neighbours = namesIn(state, dirname(absolute(name, directory.sourceDir)));
  const problem = `Cannot find the source file "${name}" of target "${target.name}", and no command generates it.`;
  throw new UserError(problem + didYouMean(basename(name), neighbours), backtrace);
}
