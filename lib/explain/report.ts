// Everything that the page of --html shows.

import type { Bytes } from '../base/bytes';
import { memoize } from '../base/memo';
import { ignoringUserErrors } from '../diagnostics/errors';
import { unique } from '../language/values/lists';
import { isOn } from '../language/values/truth';
import { isSetting } from '../model/cache';
import { placeOf, spellPlace } from '../record/places';
import { type BuildFolder, Replay } from '../record/replay';
import { NextBuild } from './built/next-build';
import { changedSettings } from './changed';
import { recordedChecks } from './checks';
import { History } from './history';
import { FLAG_VARIABLE } from './plain-flags';
import { type BuildTime, buildTime } from './report-build';
import { directoryOf, packagesOf, type ReportPackage, type ReportTest, testsOf } from './report-contents';
import { type Origin, type ReportTarget, TargetTable } from './report-targets';
import { Secrets } from './secrets';
import { followTime, type Timing } from './timing';

export interface ReportOption {
  readonly name: Bytes;
  readonly value: Bytes;
  readonly help: Bytes;
  /** The project that declares it, or a name for CMake's own. */
  readonly group: Bytes;
  readonly advanced: boolean;
  readonly changed: boolean;
  readonly default: Bytes | undefined;
  readonly place: Bytes;
}

export interface ReportCheck {
  readonly variable: Bytes;
  readonly value: Bytes | undefined;
  readonly ok: boolean;
  readonly place: Bytes;
  readonly sources: Readonly<Record<string, Bytes>>;
  readonly output: Bytes;
  readonly milliseconds: number;
}

export interface Report {
  readonly project: Bytes;
  readonly binaryDir: Bytes;
  readonly generator: Bytes;
  readonly config: Bytes;
  readonly caveats: readonly Bytes[];
  readonly targets: readonly ReportTarget[];
  readonly origins: readonly Origin[];
  readonly options: readonly ReportOption[];
  readonly checks: readonly ReportCheck[];
  readonly packages: readonly ReportPackage[];
  readonly tests: readonly ReportTest[];
  readonly timing: Timing;
  readonly build: BuildTime;
}

const isStandard = (name: Bytes): boolean => /^(?:CMAKE|CPACK|CTEST|FETCHCONTENT)_/.test(name);

export function compileReport(folder: BuildFolder): Report {
  const replay = new Replay(folder);
  const history = new History(replay, (name, _, scope) => !scope || FLAG_VARIABLE.test(name));
  const secrets = new Secrets(replay);
  const finishTiming = followTime(replay);
  const { project } = replay.run();
  const planned = replay.plan();
  const { resolver, plan, plans } = planned;
  const timing = finishTiming();
  const { targets, origins, indexes } = new TargetTable(resolver, history);
  const changes = changedSettings(folder);
  const changed = new Map(changes.settings.map((setting) => [setting.name, setting]));
  const settings = folder.cache.entries().filter(([, entry]) => isSetting(entry));
  // The page does without headers where the build tool cannot be asked.
  const isBuilt = plan.steps.some(({ kind, outputs }) => kind === 'compile' && folder.host.files.exists(outputs[0]));
  const lastBuild = isBuilt ? ignoringUserErrors(() => new NextBuild(folder, replay, planned).lastBuild) : undefined;
  const declaredIn = memoize((name) => directoryOf(project, history.declarationOf(name)?.backtrace));
  const groupOf = (name: Bytes): Bytes => (isStandard(name) ? 'CMake' : declaredIn(name).text('PROJECT_NAME'));
  const rankOf = (name: Bytes): number =>
    isStandard(name) ? project.directories.length : project.directories.indexOf(declaredIn(name));
  return secrets.mask({
    project: project.root.text('PROJECT_NAME'),
    binaryDir: project.binaryDir,
    generator: project.generator,
    config: resolver.config,
    caveats: unique([...replay.caveats(() => replay.confirmsSteps(plans)), ...changes.caveats]),
    targets,
    origins,
    options: settings
      .toSorted(([a], [b]) => rankOf(a) - rankOf(b))
      .map(([name, { value, help, properties }]) => ({
        name,
        value,
        help,
        group: groupOf(name),
        advanced: isOn(properties.get('ADVANCED')),
        changed: changed.has(name),
        default: changed.get(name)?.default,
        place: spellPlace(placeOf(project, history.declarationOf(name)?.backtrace)),
      })),
    checks: recordedChecks(folder, () => true).map(({ title, place, ...check }) => ({
      ...check,
      value: folder.cache.get(check.variable),
      place: spellPlace(place),
    })),
    packages: packagesOf(project, indexes),
    tests: testsOf(project, indexes, folder.host.files),
    timing,
    build: buildTime(plan, folder.host.files, (step) => lastBuild?.(step).discovered ?? []),
  });
}
