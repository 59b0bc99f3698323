// --variables: the variables at the end of a folder's list file, with their origins.

import type { Bytes } from '../base/bytes';
import { absolute } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { compileRegex } from '../language/regex';
import { isOn } from '../language/values/truth';
import { isFromCommandLine, isSetting } from '../model/cache';
import type { Directory } from '../model/directory';
import type { Project } from '../model/project';
import { type Place, placeOf, shortPath, spellPlace } from '../record/places';
import { type BuildFolder, Replay } from '../record/replay';
import { type Answer, showValue, table } from './answer';
import { History } from './history';

interface Variable {
  readonly name: Bytes;
  readonly value: Bytes;
  readonly kind: 'normal' | 'cache';
  readonly place: Place | undefined;
  /** The value of a cache entry that the normal variable hides. */
  readonly hides: Bytes | undefined;
}

/** What these commands set is tsmake's doing rather than the project's. */
const SETS_IN_BULK = /^(?:project|enable_language|cmake_minimum_required|include|find_package|pkg_\w+)$/;

/** The folder may be given from the working folder or from the source folder, and may be a build folder. */
function findDirectory(project: Project, folder: Bytes, cwd: Bytes): Directory {
  const { directories, sourceDir } = project;
  const paths = [absolute(folder, cwd), absolute(folder, sourceDir)];
  const [found] = paths.flatMap((path) =>
    directories.filter((each) => each.sourceDir === path || each.binaryDir === path),
  );
  if (found) return found;
  const known = directories.map((each) => shortPath(project, each.sourceDir));
  throw new UserError(`The project reads no CMakeLists.txt in "${folder}".${didYouMean(folder, known)}`);
}

export function listVariables(folder: BuildFolder, pattern: Bytes | undefined, where: Bytes | undefined): Answer {
  const wanted = compileRegex(pattern ?? '');
  const replay = new Replay(folder);
  const history = new History(
    replay,
    (name, { directory }, scope) =>
      (!scope || scope === directory.variables || scope === directory.parent?.variables) && wanted.test(name),
  );
  const { project, cache } = replay.run();
  const directory = where === undefined ? project.root : findDirectory(project, where, folder.host.cwd);

  const describe = (name: Bytes): Variable => {
    const [normal, cached] = [directory.variables.get(name), cache.get(name)];
    const origin = normal === undefined ? history.declarationOf(name) : history.originOf(name, directory);
    return {
      name,
      value: directory.text(name),
      kind: normal === undefined ? 'cache' : 'normal',
      place: placeOf(project, origin?.backtrace),
      hides: normal !== undefined && normal !== cached ? cached : undefined,
    };
  };
  const isProjectsOwn = ({ name, kind, place }: Variable): boolean => {
    const entry = kind === 'cache' ? cache.entry(name) : undefined;
    if (entry) return isFromCommandLine(entry) || (isSetting(entry) && !isOn(entry.properties.get('ADVANCED')));
    return place !== undefined && !SETS_IN_BULK.test(place.command) && !/^(?:_|CMAKE_MATCH_)/.test(name);
  };
  const names = new Set([...directory.variables.names(), ...cache.entries().map(([name]) => name)]);
  const variables = [...names]
    .filter((name) => wanted.test(name))
    .sort()
    .map(describe);

  const lines = (limit: number): Bytes[] => {
    const shown = pattern === undefined && Number.isFinite(limit) ? variables.filter(isProjectsOwn) : variables;
    const rows = shown.map(({ name, value, kind, place, hides }) => {
      const origin = kind === 'cache' ? `cache${place ? `, ${spellPlace(place)}` : ''}` : spellPlace(place) || 'tsmake';
      return [
        name,
        showValue(value, limit),
        origin + (hides === undefined ? '' : `, hides the cache's ${showValue(hides, limit)}`),
      ];
    });
    if (variables.length === 0) return [`No variable matches "${pattern}".`];
    const others = variables.length - shown.length;
    return [
      ...table(rows, ''),
      ...(others > 0 ? [`... and ${others} built-in or internal ones (a pattern or --all shows them)`] : []),
    ];
  };
  const caveats = replay.caveats(() =>
    replay.confirmsVariables(
      variables.map(({ name }) => name),
      true,
    ),
  );
  return { data: { folder: shortPath(project, directory.sourceDir), variables }, lines, caveats };
}
