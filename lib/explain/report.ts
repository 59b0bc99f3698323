// Everything that the page of --html shows.

import type { Bytes } from '../base/bytes';
import { unique } from '../language/values/lists';
import { isOn } from '../language/values/truth';
import { isSetting } from '../model/cache';
import { placeOf, spellPlace } from '../record/places';
import { type BuildFolder, Replay } from '../record/replay';
import { changedSettings } from './changed';
import { recordedChecks } from './checks';
import { History } from './history';
import { FLAG_VARIABLE } from './plain-flags';
import { type Origin, type ReportTarget, TargetTable } from './report-targets';
import { Secrets } from './secrets';
import { followTime, type Timing } from './timing';

export interface ReportOption {
  readonly name: Bytes;
  readonly value: Bytes;
  readonly help: Bytes;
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
  readonly timing: Timing;
}

export function compileReport(folder: BuildFolder): Report {
  const replay = new Replay(folder);
  const history = new History(replay, (name, _, scope) => !scope || FLAG_VARIABLE.test(name));
  const secrets = new Secrets(replay);
  const finishTiming = followTime(replay);
  const { project } = replay.run();
  const { resolver, plans } = replay.plan();
  const timing = finishTiming();
  const { targets, origins } = new TargetTable(resolver, history);
  const changes = changedSettings(folder);
  const changed = new Map(changes.settings.map((setting) => [setting.name, setting]));
  const settings = folder.cache.entries().filter(([, entry]) => isSetting(entry));
  return secrets.mask({
    project: project.root.text('PROJECT_NAME'),
    binaryDir: project.binaryDir,
    generator: project.generator,
    config: resolver.config,
    caveats: unique([...replay.caveats(() => replay.confirmsSteps(plans)), ...changes.caveats]),
    targets,
    origins,
    options: settings.map(([name, { value, help, properties }]) => ({
      name,
      value,
      help,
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
    timing,
  });
}
