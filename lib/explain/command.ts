// --command: what the build runs for a file or a target, ready to paste into a shell.

import type { Bytes } from '../base/bytes';
import { absolute, basename, dirname } from '../base/paths';
import { quoteForShell } from '../base/shell';
import { ignoringUserErrors, UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import { unique } from '../language/values/lists';
import type { Project } from '../model/project';
import type { Target } from '../model/target';
import { printerFor, type ShellPrinter } from '../plan/command';
import { linksDeviceCode } from '../plan/link/device';
import type { Plan, Step } from '../plan/step';
import { stepSubject } from '../record/outcome';
import { type BuildFolder, type Planned, Replay } from '../record/replay';
import { isUnitySource } from '../resolve/sources/unity';
import { allTargets } from '../resolve/state';
import type { Answer } from './answer';
import { type BuiltCommand, builtCommands } from './built/folder';
import { reasonsToConfigure } from './built/next-build';

export function lookUpTarget(project: Project, name: Bytes): Target | undefined {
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

function stepsOfTarget(plan: Plan, target: Target): Step[] {
  const own = plan.steps.filter((step) => step.target === target && step.commands.length > 0);
  const finishing = own.filter((step) => step.kind === 'link' || step.phony || linksDeviceCode(step));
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

interface ShownStep extends Pick<Step, 'kind' | 'outputs' | 'description'> {
  readonly target: Bytes | undefined;
  readonly commands: readonly { readonly directory: Bytes; readonly command: Bytes }[];
}

function showBuilt({ kind, output, cwd, command }: BuiltCommand, step?: Step): ShownStep {
  const target = step?.target?.name ?? /CMakeFiles\/([^/]+)\.dir\//.exec(output)?.[1];
  const { outputs = [output], description = `Making ${output}` } = step ?? {};
  return { kind, target, outputs, description, commands: [{ directory: cwd, command }] };
}

/** What the build files have for the steps that the replay found, and for the name itself. */
function stepsInBuildFiles(
  built: readonly BuiltCommand[],
  found: readonly Step[],
  name: Bytes,
  cwd: Bytes,
  only: Bytes | undefined,
): ShownStep[] {
  const isNamed = ({ kind, input, output }: BuiltCommand): boolean => {
    const paths = kind === 'compile' ? [input, output] : [output];
    if (found.length > 0) return kind === 'compile' && found.some((step) => step.compilation?.source === input);
    const isLinked = kind === 'link' && [name, `lib${name}`].includes(basename(output).split('.')[0]);
    return isLinked || paths.some((path) => path === absolute(name, cwd) || path.endsWith(`/${name}`));
  };
  const byOutput = new Map(found.map((step) => [step.outputs[0], step]));
  const isObject =
    found.length > 0 && found.every((step) => step.kind === 'compile' && basename(step.outputs[0]) === basename(name));
  const matching = built.filter((each) => byOutput.has(each.output) || (!isObject && isNamed(each)));
  return matching
    .map((each) => showBuilt(each, byOutput.get(each.output)))
    .filter(({ target }) => only === undefined || target === only);
}

export function explainCommand(
  folder: BuildFolder,
  name: Bytes,
  targetName: Bytes | undefined,
  config: Bytes | undefined,
): Answer {
  const replay = new Replay(folder).run();
  const { project, journal } = replay;
  const planned = replay.hasErrors ? undefined : ignoringUserErrors(() => replay.plan());
  const find = (): Step[] => {
    const whole = planned ?? replay.plan();
    const only = targetName === undefined ? undefined : requireTarget(project, targetName);
    const target = only ? undefined : lookUpTarget(project, name);
    return target ? stepsOfTarget(whole.plan, target) : stepsOfFile(whole, name, folder.host.cwd, only);
  };
  // A replay that saw another environment, or not a program's output, gives way to the build files while they are current.
  const { changed, unknown, missing } = journal.doubts;
  const isDoubted = changed.size + unknown.size + missing.size > 0 || !folder.journal.exists;
  const defers = isDoubted && reasonsToConfigure(folder, replay).length === 0;
  const built = defers ? ignoringUserErrors(() => builtCommands(folder, config)) : undefined;
  const fromFiles = built
    ? stepsInBuildFiles(built, ignoringUserErrors(find) ?? [], name, folder.host.cwd, targetName)
    : [];
  const found = fromFiles.length > 0 ? [] : find();
  const steps = fromFiles.concat(
    found.map((step) => ({
      kind: step.kind,
      target: step.target?.name,
      outputs: step.outputs,
      description: step.description,
      commands: spellStep(printerFor((planned as Planned).plan), step),
    })),
  );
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
  return {
    data: { steps },
    lines,
    caveats: fromFiles.length > 0 ? [] : replay.caveats(() => replay.confirmsSteps(planned?.plans ?? [], subjects)),
  };
}
