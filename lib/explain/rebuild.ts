// --why-rebuild: what the next build would run, grouped by root cause.

import { producersOf } from '../../generators/common/outputs';
import type { Bytes } from '../base/bytes';
import { addTo, groupBy } from '../base/collections';
import { memoize } from '../base/memo';
import { relativeIfWithin } from '../base/paths';
import { UserError } from '../diagnostics/errors';
import { unique } from '../language/values/lists';
import { printerFor } from '../plan/command';
import type { Plan, Step } from '../plan/step';
import { type Place, placeOf, shortPath, spellPlace } from '../record/places';
import { type BuildFolder, Replay } from '../record/replay';
import { type Answer, firstOf } from './answer';
import { DynamicDependencies } from './built/dyndep';
import { NextBuild, reasonsToConfigure } from './built/next-build';
import { comparableWords, OBJECT_FILE, surplus } from './built/words';
import { requireTarget } from './command';
import { type OriginFinder, originFinder } from './compare/origins';
import { History } from './history';
import { FLAG_VARIABLE } from './plain-flags';
import { neededSteps, outputOfAll } from './steps';
import { counted, listed } from './why/text';
import { Words } from './why/words';

interface Cause {
  readonly cause: Bytes;
  readonly place?: Place;
}

interface Verdict extends Cause {
  /** False if it runs only in case a command before it touches its output. */
  readonly certain: boolean;
}

/** Times are floating-point milliseconds. */
const ROUNDING = 0.001;

class Forecast {
  readonly verdicts = new Map<Step, Verdict>();
  private readonly producers: ReadonlyMap<Bytes, Step>;
  private readonly dynamic: DynamicDependencies;
  private readonly judged = new Set<Step>();
  private readonly timeOf: (path: Bytes) => number;

  constructor(
    private readonly plan: Plan,
    private readonly next: NextBuild,
    private readonly originOf: OriginFinder,
  ) {
    this.dynamic = new DynamicDependencies(plan, next.files);
    this.producers = new Map([...producersOf(plan.steps), ...this.dynamic.producers]);
    const printer = printerFor(plan);
    this.timeOf = memoize((path) => next.files.stat(printer.expand(path))?.mtimeMs ?? -1);
  }

  judge(step: Step): Verdict | undefined {
    if (this.judged.has(step)) return this.verdicts.get(step);
    this.judged.add(step);
    const verdict = step.commands.length === 0 ? this.inherited(step.inputs) : this.verdictOn(step);
    if (verdict) this.verdicts.set(step, verdict);
    return verdict;
  }

  name(path: Bytes): Bytes {
    const { project } = this.plan;
    return shortPath(project, relativeIfWithin(project.binaryDir, path));
  }

  private verdictOn(step: Step): Verdict | undefined {
    const { project } = this.plan;
    if (step.phony) {
      const place = placeOf(project, step.backtrace);
      return {
        cause: `${step.target?.name ?? this.name(step.outputs[0])} has no output, and runs in every build`,
        place,
        certain: true,
      };
    }
    const { required, time, hasOtherCommands, discovered } = this.next.lastBuild(step);
    const inputs = this.withMembers([...step.inputs, ...discovered, ...this.dynamic.inputsOf(step)]);
    const inherited = this.inherited(inputs);
    const missing = required.find((path) => this.timeOf(path) < 0);
    const own = (cause: Bytes): Verdict => ({ cause, certain: true });
    if (time === undefined) return own(missing ? 'not built yet' : 'the last build did not finish them');
    if (missing) return own(`${this.name(missing)} is missing`);
    const isStale = (path: Bytes): boolean => this.timeOf(path) < 0 || this.timeOf(path) > time + ROUNDING;
    const stale = inputs.filter((path) => isStale(path) && !this.producers.get(path)?.phony);
    const source = stale.find((path) => !this.producers.has(path));
    const change = hasOtherCommands ? this.changeOfCommands(step) : undefined;
    if (change) return { ...change, certain: true };
    if (source) return own(`${this.name(source)} ${this.timeOf(source) < 0 ? 'is gone' : 'changed'}`);
    if (inherited?.certain) return inherited;
    if (hasOtherCommands) return own('the command changed');
    return stale.length > 0 ? own(`${this.name(stale[0])} is newer`) : inherited;
  }

  /** A group stands for its inputs. */
  private withMembers(paths: readonly Bytes[]): Bytes[] {
    const all = new Set(paths);
    for (const path of all) {
      const step = this.producers.get(path);
      if (step?.commands.length === 0) for (const input of step.inputs) all.add(input);
    }
    return [...all];
  }

  private inherited(inputs: readonly Bytes[]): Verdict | undefined {
    const verdicts = inputs.flatMap((path) => {
      const step = this.producers.get(path);
      const verdict = step && this.judge(step);
      if (!verdict) return [];
      const mayStay = step.restat || this.dynamic.producers.has(path);
      const isSure = !mayStay || this.timeOf(path) < 0 || (step.kind === 'link' && step.outputs.includes(path));
      return isSure ? verdict : { ...verdict, certain: false };
    });
    return verdicts.find(({ certain }) => certain) ?? verdicts[0];
  }

  /** Undefined if the commands that ran are no longer known, or differ in nothing that can be named. */
  private changeOfCommands({ kind, outputs: [output] }: Step): Cause | undefined {
    const { next, last } = this.next.commandsOf(output);
    if (!next || !last || kind === 'custom') return undefined;
    const [now, before] = [comparableWords(next), comparableWords(last)];
    const [added, removed] = [surplus(now, before), surplus(before, now)];
    const spell = (words: readonly Bytes[], verb: string): Bytes[] =>
      words.length > 0
        ? [
            `${listed(
              words.map((word) => (OBJECT_FILE.test(word) ? this.name(word) : word)),
              1,
            ).replaceAll(', ', ' ')} ${words.length > 1 ? 'were' : 'was'} ${verb}`,
          ]
        : [];
    const origin = added.length > 0 ? this.originOf(output, added[0]) : undefined;
    const by = origin?.place ? ` at ${spellPlace(origin.place)}` : origin ? ` by ${origin.source}` : '';
    const parts = [...spell(added, `added${by}`), ...spell(removed, 'removed')];
    if (parts.length > 0) return { cause: parts.join(', and '), place: origin?.place };
    return now.join() === before.join() ? undefined : { cause: 'the order of the flags changed' };
  }
}

const NOUNS = { compile: 'object', link: 'link', custom: 'command' };

function goalOf(plan: Plan, targetName: Bytes | undefined): Bytes {
  if (targetName === undefined || targetName === 'all') return outputOfAll(plan);
  const target = requireTarget(plan.project, targetName);
  const goal = plan.goals.find((each) => each.target === target);
  if (!goal) throw new UserError(`The build runs no command for "${targetName}".`);
  return goal.output;
}

export function explainRebuild(folder: BuildFolder, targetName: Bytes | undefined): Answer {
  const replay = new Replay(folder);
  const history = new History(replay, (name) => FLAG_VARIABLE.test(name));
  replay.journal.isOfNextRun = reasonsToConfigure(folder, replay).length > 0;
  const planned = replay.run().plan();
  const { plan, plans, resolver } = planned;
  const goal = goalOf(plan, targetName);
  const next = new NextBuild(folder, replay, planned);
  const forecast = new Forecast(plan, next, originFinder(plan, new Words(resolver, history)));
  for (const step of neededSteps(plan, goal)) forecast.judge(step);

  const byCause = new Map<Bytes, [Step, Verdict][]>();
  for (const [step, verdict] of forecast.verdicts)
    if (step.commands.length > 0) addTo(byCause, verdict.cause, [step, verdict]);
  const causes = [...byCause]
    .map(([cause, same]) => ({
      cause,
      place: same[0][1].place,
      steps: same.map(([{ kind, target, outputs, description }, { certain }]) => ({
        kind,
        target: target?.name,
        output: outputs[0],
        description,
        certain,
      })),
    }))
    .sort((a, b) => b.steps.length - a.steps.length);
  const reconfigures = next.reasonsToConfigure.map((path) => forecast.name(path));
  const count = (steps: readonly Pick<Step, 'kind'>[]): Bytes => {
    const kinds = groupBy(steps, ({ kind }) => kind as Bytes);
    return Object.entries(NOUNS)
      .flatMap(([kind, noun]) => (kinds.has(kind) ? counted(kinds.get(kind)?.length ?? 0, noun) : []))
      .join(', ');
  };
  const lines = (limit: number): Bytes[] => [
    ...(reconfigures.length > 0
      ? [`The build first configures again, as ${listed(reconfigures, limit)} changed.`]
      : []),
    ...(causes.length === 0 ? [`There is nothing ${reconfigures.length > 0 ? 'more ' : ''}to do.`] : []),
    ...firstOf(causes, limit, (shown) =>
      shown.flatMap(({ cause, steps }) => {
        const [sure, unsure] = [true, false].map((wanted) => steps.filter(({ certain }) => certain === wanted));
        const perhaps = unsure.length > 0 ? `, and perhaps ${count(unsure)}` : '';
        const details = Number.isFinite(limit)
          ? [`  in ${listed(unique(steps.flatMap(({ target }) => target ?? [])), limit)}`]
          : steps.map(({ description, certain }) => `  ${description}${certain ? '' : ' (perhaps)'}`);
        return [`${count(sure)}${perhaps}: ${cause}`, ...details];
      }),
    ),
  ];
  // That files have changed since the configure is the answer here, and no reason to doubt it.
  const { changed } = replay.journal.doubts;
  if (reconfigures.length > 0) changed.clear();
  return { data: { reconfigures, causes }, lines, caveats: replay.caveats(() => replay.confirmsSteps(plans)) };
}
