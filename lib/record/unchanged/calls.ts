// The programs that a configure ran, in a form in which they can be run again, or handed to a later run.

import type { Bytes } from '../../base/bytes';
import type { Stream } from '../../diagnostics/reporter';
import type {
  Outlet,
  Pipeline,
  PipelineResult,
  Programs,
  RunOptions,
  RunResult,
  Surroundings,
} from '../../host/programs';
import type { World } from '../../host/world';
import { inThePast, type Past } from './past';

type Environment = Surroundings['env'];

/** The streams that have outlets of their own. One that is `passed` goes to the user unseen by the configure. */
type Outlets = Partial<Record<Stream, { readonly passed?: Stream }>>;

type Launch =
  | { readonly command: readonly Bytes[]; readonly options: RunOptions }
  | (Pick<Pipeline, 'commands' | 'timeoutSeconds'> & { readonly outlets: Outlets });

/** `env` has what differs from the environment with which the configure started. */
export type Call = Launch & { readonly cwd: Bytes; readonly env: readonly (readonly [Bytes, Bytes | null])[] };

export interface Finished {
  readonly call: Call;
  readonly base: Environment;
  readonly result: RunResult | PipelineResult;
  /** What a pipeline printed. */
  readonly texts: Readonly<Record<Stream, Bytes>>;
  /** What came between the last program and this one. */
  readonly past?: Past;
}

export const STREAMS = ['stdout', 'stderr'] as const;

function placed(launch: Launch, { cwd, env }: Surroundings, base: Environment): Call {
  const changed = [...env].filter(([name, value]) => base.get(name) !== value);
  const removed = [...base.keys()].filter((name) => !env.has(name)).map((name) => [name, null] as const);
  return { ...launch, cwd, env: [...changed, ...removed] };
}

export function callOfRun(
  command: readonly Bytes[],
  options: RunOptions,
  where: Surroundings,
  base: Environment,
): Call {
  return placed({ command, options }, where, base);
}

export function callOfPipeline(pipeline: Pipeline, where: Surroundings, base: Environment): Call {
  const { commands, timeoutSeconds, stdout, stderr } = pipeline;
  const describe = ({ relay, shows }: Outlet): Outlets[Stream] => ({ passed: relay === undefined ? undefined : shows });
  const outlets = { stdout: describe(stdout), stderr: stderr === stdout ? undefined : describe(stderr) };
  return placed({ commands, timeoutSeconds, outlets }, where, base);
}

export function passedTo(call: Call, stream: Stream): Stream | undefined {
  return 'outlets' in call ? call.outlets[stream]?.passed : undefined;
}

export const mayChangeFiles = (call: Call): boolean => !('options' in call && call.options.readOnly);

/** All that the configure learned from it. */
export function answerOf({ call, result, texts }: Finished): Bytes {
  if ('options' in call && call.options.noise) {
    const { stderr, ...rest } = result as RunResult;
    return JSON.stringify([rest, stderr.replace(new RegExp(call.options.noise, 'g'), '')]);
  }
  return JSON.stringify([result, STREAMS.map((stream) => (passedTo(call, stream) ? '' : texts[stream]))]);
}

/** Shows nothing of what it prints. */
export function perform(programs: Programs, call: Call, base: Environment): Finished {
  const env = new Map(base);
  for (const [name, value] of call.env) {
    if (value === null) env.delete(name);
    else env.set(name, value);
  }
  const where = { cwd: call.cwd, env };
  const texts = { stdout: '', stderr: '' };
  if ('command' in call) return { call, base, texts, result: programs.run(call.command, call.options, where) };
  const [stdout, stderr] = STREAMS.map((stream): Outlet => ({ write: (text) => (texts[stream] += text) }));
  const { commands, timeoutSeconds, outlets } = call;
  const pipeline = { commands, timeoutSeconds, stdin: 0, stdout, stderr: outlets.stderr ? stderr : stdout };
  return { call, base, texts, result: programs.runPipeline(pipeline, where) };
}

/** A world in which the first programs have run already, as long as they are asked for in that order. */
export function afterFinished(world: World, finished: Finished[]): World {
  const forget = (): void => void finished.splice(0);
  const isAltered = finished.some(({ past }) => past?.changed.size);
  return {
    ...world,
    disk: isAltered ? inThePast(world.disk, () => finished[0]?.past, forget) : world.disk,
    programs: programsAfter(world.programs, finished),
  };
}

function programsAfter(programs: Programs, finished: Finished[]): Programs {
  const [{ base }] = finished;
  const take = (describe: () => Call): Finished | undefined => {
    if (finished.length > 0 && JSON.stringify(finished[0].call) !== JSON.stringify(describe())) finished.length = 0;
    return finished.shift();
  };
  return {
    start: programs.start,
    run: (command, options, where) =>
      (take(() => callOfRun(command, options, where, base))?.result as RunResult | undefined) ??
      programs.run(command, options, where),
    runPipeline(pipeline, where) {
      const done = take(() => callOfPipeline(pipeline, where, base));
      if (!done) return programs.runPipeline(pipeline, where);
      for (const stream of STREAMS) if (done.texts[stream]) pipeline[stream].write(done.texts[stream]);
      return done.result as PipelineResult;
    },
  };
}
