// --command: what the build runs for a file or a target, ready to paste into a shell.

import type { Bytes } from '../base/bytes';
import { absolute, basename, dirname } from '../base/paths';
import { quoteForShell } from '../base/shell';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { unique } from '../language/values/lists';
import type { Project } from '../model/project';
import type { Target } from '../model/target';
import { printerFor, type ShellPrinter } from '../plan/command';
import type { Step } from '../plan/step';
import { stepSubject } from '../record/outcome';
import { type BuildFolder, type Planned, Replay } from '../record/replay';
import { isUnitySource } from '../resolve/sources/unity';
import { allTargets } from '../resolve/state';
import type { Answer } from './answer';

function lookUpTarget(project: Project, name: Bytes): Target | undefined {
  return project.directories.find((directory) => directory.findTarget(name))?.findTarget(name);
}

export function requireTarget(project: Project, name: Bytes): Target {
  const target = lookUpTarget(project, name);
  if (target) return target;
  const known = [...project.targets.keys(), ...allTargets(project).map((each) => each.name)];
  throw new UserError(`The project has no target "${name}".${didYouMean(name, known)}`);
}

/** The files by which a user may ask for a step. */
function filesOf({ resolver }: Planned, { compilation, outputs, byproducts, target }: Step): Bytes[] {
  if (!compilation || !target) return [...outputs, ...byproducts];
  const unity = target.properties.isOn('UNITY_BUILD')
    ? resolver
        .sources(target)
        .filter(isUnitySource)
        .find(({ path }) => path === compilation.source)
    : undefined;
  return [compilation.source, ...outputs, ...(unity?.members.map(({ path }) => path) ?? [])];
}

function stepsOfTarget({ plan }: Planned, target: Target): Step[] {
  const own = plan.steps.filter((step) => step.target === target && step.commands.length > 0);
  const finishing = own.filter(({ kind, phony }) => kind === 'link' || phony);
  if (own.length > 0) return finishing.length > 0 ? finishing : own;
  throw new UserError(`The build runs no command for "${target.name}".`);
}

/** A path from the working, source or build folder, or failing that the end of a path. */
function stepsOfFile(planned: Planned, name: Bytes, cwd: Bytes, only: Target | undefined): Step[] {
  const { project, steps } = planned.plan;
  const running = steps.filter((step) => step.commands.length > 0 && (!only || step.target === only));
  const tests = [
    ...[cwd, project.sourceDir, project.binaryDir].map((base) => (file: Bytes) => file === absolute(name, base)),
    (file: Bytes) => file.endsWith(`/${name}`),
  ];
  for (const test of tests) {
    const matching = running.filter((step) => filesOf(planned, step).some(test));
    if (matching.length > 0) return matching;
  }
  const known = [
    ...project.targets.keys(),
    ...running.flatMap(({ compilation }) => (compilation ? basename(compilation.source) : [])),
  ];
  const problem = only
    ? `Target "${only.name}" compiles no file "${name}".`
    : `"${name}" is neither a target nor a file that the build compiles or makes.`;
  throw new UserError(problem + didYouMean(basename(name), known));
}

function spellStep(printer: ShellPrinter, { commands, responseFile }: Step): { directory: Bytes; command: Bytes }[] {
  return commands.map(({ line, cwd }) => {
    const command = printer.line(line, cwd);
    if (!responseFile) return { directory: cwd, command };
    // Only the build tool writes the response file, so its content stands in its place.
    const { path, content } = responseFile;
    const reference = `@${quoteForShell(printer.shorten(path, cwd))}`;
    return { directory: cwd, command: command.replace(reference, () => printer.line(content.line, content.cwd)) };
  });
}

export function explainCommand(folder: BuildFolder, name: Bytes, targetName: Bytes | undefined): Answer {
  const replay = new Replay(folder).run();
  const planned = replay.plan();
  const only = targetName === undefined ? undefined : requireTarget(replay.project, targetName);
  const target = only ? undefined : lookUpTarget(replay.project, name);
  const printer = printerFor(planned.plan);
  const found = target ? stepsOfTarget(planned, target) : stepsOfFile(planned, name, folder.host.cwd, only);
  const steps = found.map((step) => ({
    kind: step.kind,
    target: step.target?.name,
    outputs: step.outputs,
    description: step.description,
    commands: spellStep(printer, step),
  }));
  const lines = (): Bytes[] =>
    steps.flatMap(({ description, commands, outputs }) => {
      // The build tool makes the folders of outputs, and it may not have run yet.
      const missing = unique(outputs.map(dirname)).filter((path) => !folder.host.files.isDirectory(path));
      const preparation = missing.map((path) => `mkdir -p ${quoteForShell(path)}`);
      const words = commands.map(({ directory, command }, at) =>
        directory === commands[at - 1]?.directory ? command : `cd ${quoteForShell(directory)} && ${command}`,
      );
      return [
        ...(steps.length > 1 ? [`# ${description.replaceAll('\n', ' ')}`] : []),
        `(${[...preparation, ...words].join(' && ')})`,
      ];
    });
  const subjects = found.map((step) => stepSubject(step.target?.name, step.kind));
  return { data: { steps }, lines, caveats: replay.caveats(() => replay.confirmsSteps(planned.plans, subjects)) };
}
