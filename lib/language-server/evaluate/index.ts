// Evaluates a project as the editor has it, and gives all that was found as plain data.

import { type Bytes, fromNative, toNative } from '../../base/bytes';
import { Stop, UserError } from '../../diagnostics/errors';
import { Reporter } from '../../diagnostics/reporter';
import { nodeTable } from '../../genex/nodes';
import type { Host } from '../../host/host';
import { declarationOf } from '../../language/declarations';
import { configurationsOf } from '../../model/configurations';
import type { Context } from '../../model/context';
import { packageSearches } from '../../model/package-searches';
import { createResolver } from '../../resolve';
import type { Resolver } from '../../resolve/resolver';
import type { CommandFacts, Findings, Job, PackageFacts } from '../findings';
import { GivenUp, limit, outlastFatalErrors } from './limits';
import { Observer } from './observer';
import { Origins } from './origins';
import { Problems } from './problems';
import { openSandbox, type ToolAnswers } from './sandbox';
import { Spots } from './spots';
import { describeTargets, evaluateExpression } from './targets';

const MOST_STEPS_OF_A_SMALL_PROJECT = 5000;

/** Undefined if it stopped. */
function attempt<T>({ reporter }: Context, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof UserError) reporter.error(error.message, error.backtrace);
    else if (!(error instanceof Stop || error instanceof GivenUp)) throw error;
    return undefined;
  }
}

function describeCommands({ runtime }: Context, origins: Origins, spots: Spots): Map<string, CommandFacts> {
  const defined = runtime.commandNames().filter((name) => runtime.slot(name).kind !== 'builtin');
  return new Map(
    defined.map((name) => {
      const declared = declarationOf(runtime.slot(name).run);
      const declaration = declared && {
        ...declared,
        forms: declared.forms.map((form) => ({ ...form, run: undefined })),
      };
      return [
        toNative(name),
        { declaration, definedAt: (origins.commands.get(name) ?? []).map((call) => spots.of(call)) },
      ];
    }),
  );
}

function describePackages({ project }: Context, spots: Spots): Map<string, PackageFacts> {
  const versionOf = (name: Bytes): Bytes | undefined =>
    project.directories.map((each) => each.get(`${name}_VERSION`)).find(Boolean);
  return new Map(
    project.part(packageSearches).map(({ name, found, file }) => [
      toNative(name),
      {
        isFound: found,
        file: file && spots.fileOf(file),
        version: found ? toNative(versionOf(name) ?? '') : undefined,
      },
    ]),
  );
}

export function evaluate(job: Job, real: Host, answers: ToolAnswers, isWithdrawn: () => boolean): Findings | undefined {
  const sandbox = openSandbox(job, real, answers);
  const { cx, project, cache } = sandbox.replay;
  const { runtime, reporter } = cx;
  const spots = new Spots(project, real.files);
  const problems = new Problems(
    sandbox,
    spots,
    { file: job.script ?? spots.fileOf(`${project.sourceDir}/CMakeLists.txt`), line: 1 },
    job.script !== undefined,
  );
  const limits = limit(runtime, isWithdrawn);
  outlastFatalErrors(runtime);
  const origins = new Origins(cx);
  const observer = new Observer(cx, job.documents.keys(), spots, origins);

  const { script } = job;
  attempt(cx, () => (script ? cx.include(fromNative(script)) : sandbox.replay.run()));
  const isComplete = !script && reporter.errorCount === 0 && !limits.wereReached && runtime.depth === 0;
  if (isWithdrawn()) return undefined;
  const unchecked = (): Resolver =>
    createResolver(
      project,
      cx.host,
      new Reporter(() => {}),
      attempt(cx, () => configurationsOf(project.root).main),
    );
  const resolver = (isComplete && attempt(cx, () => sandbox.generate().planned().resolver)) || unchecked();
  const found = problems.all;
  if (isWithdrawn()) return undefined;
  for (const expression of observer.expressions) evaluateExpression(resolver, expression);

  const names = new Set([...origins.names, ...cx.scope.names(), ...cache.names()]);
  return {
    problems: found,
    files: new Set([...runtime.listFiles].map(spots.fileOf)),
    isComplete,
    isLarge: limits.steps > MOST_STEPS_OF_A_SMALL_PROJECT && !limits.wereReached,
    observations: observer.observations,
    targets: describeTargets(resolver, spots, origins, observer),
    commands: describeCommands(cx, origins, spots),
    variables: new Map([...names].map((name) => [toNative(name), toNative(cache.entry(name)?.help ?? '')])),
    packages: describePackages(cx, spots),
    moduleFolders: [...origins.moduleFolders, ...cx.list('CMAKE_MODULE_PATH')].map(toNative),
    prefixes: [...cx.list('CMAKE_PREFIX_PATH'), ...(cx.host.env.get('CMAKE_PREFIX_PATH')?.split(':') ?? [])].map(
      toNative,
    ),
    expressions: [...project.part(nodeTable).keys()],
    guesses: [...new Set(problems.guesses)].map(toNative),
  };
}
