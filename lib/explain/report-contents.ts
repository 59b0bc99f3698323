// The packages and the tests of a report, and the project that a command belongs to.

import { type Bytes, upper } from '../base/bytes';
import { groupBy } from '../base/collections';
import { dirname, isAbsolute } from '../base/paths';
import { joinShellWords } from '../base/shell';
import { type Backtrace, sitesOf } from '../diagnostics/backtrace';
import type { Files } from '../host/files';
import { unique } from '../language/values/lists';
import { isPathType } from '../model/cache';
import type { Directory } from '../model/directory';
import { importedLocation } from '../model/imported';
import { packageSearches } from '../model/package-searches';
import type { Part, Project } from '../model/project';
import type { Target } from '../model/target';
import { placeOf, spellPlace } from '../record/places';

export interface ReportPackage {
  readonly name: Bytes;
  readonly found: boolean;
  readonly version: Bytes;
  /** The file that stands for it, or why there is none. */
  readonly detail: Bytes;
  /** Indexes of the targets that it brought. */
  readonly targets: readonly number[];
  readonly places: readonly Bytes[];
}

export interface ReportTest {
  readonly name: Bytes;
  readonly project: Bytes;
  /** As it was written. */
  readonly command: Bytes;
  /** The index of the target that it runs. */
  readonly target: number | undefined;
  readonly labels: readonly Bytes[];
  readonly place: Bytes;
  /** In the last run. */
  readonly failed: boolean;
  /** The mean of the runs that it passed. */
  readonly seconds: number | undefined;
}

const directoriesBySource: Part<Map<Bytes, Directory>> = () => new Map();

/** The directory that was being read. */
export function directoryOf(project: Project, backtrace: Backtrace | undefined): Directory {
  const known = project.part(directoriesBySource);
  if (known.size === 0) for (const directory of project.directories) known.set(directory.sourceDir, directory);
  const site = sitesOf(backtrace).find(({ source }) => source.path.endsWith('/CMakeLists.txt'));
  return (site && known.get(dirname(site.source.path))) ?? project.root;
}

/** The first files that a Find module found: those of its targets, or else of the settings named after it. */
function filesOf({ cache, buildType }: Project, name: Bytes, targets: readonly Target[]): Bytes {
  const isNamed = (setting: Bytes): boolean => upper(setting).replaceAll('_', '').startsWith(upper(name));
  const located = targets.flatMap((target) => importedLocation(target, buildType) ?? []);
  const cached = cache
    .entries()
    .flatMap(([setting, { type, value }]) => (isPathType(type) && isNamed(setting) ? value : []));
  return unique((located.length > 0 ? located : cached).filter(isAbsolute))
    .slice(0, 2)
    .join('\n');
}

export function packagesOf(project: Project, indexes: ReadonlyMap<Target, number>): ReportPackage[] {
  const brought = groupBy(indexes, ([target]) => target.foundByPackage);
  const searches = groupBy(project.part(packageSearches), ({ name, found }) => `${name} ${found}`);
  return Array.from(searches.values(), (all) => {
    const [{ name, found, mode, file, reason, candidates, backtrace }] = all;
    const taken = candidates.find(({ rejection }) => rejection === undefined);
    const refused = candidates.map((candidate) => `${candidate.file}: ${candidate.rejection}`);
    const own = brought.get(name) ?? [];
    const where =
      mode === 'module'
        ? filesOf(
            project,
            name,
            own.map(([target]) => target),
          )
        : (file ?? '');
    const why = mode === 'disabled' ? `CMAKE_DISABLE_FIND_PACKAGE_${name} is set` : (reason ?? refused.join('\n'));
    return {
      name,
      found,
      version: found ? (taken?.version ?? directoryOf(project, backtrace).text(`${name}_VERSION`)) : '',
      detail: found ? where : why,
      targets: found ? unique(own.map(([, index]) => index)) : [],
      places: unique(all.map((search) => spellPlace(placeOf(project, search.backtrace)))),
    };
  });
}

export function testsOf(project: Project, indexes: ReadonlyMap<Target, number>, files: Files): ReportTest[] {
  const history = files.readIfReadable(`${project.binaryDir}/Testing/Temporary/CTestCostData.txt`) ?? '';
  const [costs, failures = ''] = history.split(/^---$/m);
  const seconds = new Map(
    Array.from(costs.matchAll(/^(.+) [1-9]\d* (\S+)$/gm), ([, name, mean]) => [name, Number(mean)]),
  );
  const failed = new Set(failures.split('\n'));
  return project.directories.flatMap((directory) =>
    Array.from(directory.tests.values(), ({ name, command, properties, backtrace }) => {
      const target = directory.findTarget(command[0]?.replace(/^\$<TARGET_FILE:(.*)>$/, '$1') ?? '');
      return {
        name,
        project: directory.text('PROJECT_NAME'),
        command: joinShellWords(command),
        target: target && indexes.get(target),
        labels: properties.list('LABELS'),
        place: spellPlace(placeOf(project, backtrace)),
        failed: failed.has(name),
        seconds: seconds.get(name),
      };
    }),
  );
}
