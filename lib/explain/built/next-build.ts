// The build files with which the next build would run, and what the build tool remembers of the last one.

import { OutputFiles } from '../../../generators/common/output-files';
import { heading } from '../../../generators/ninja/steps';
import type { Bytes } from '../../base/bytes';
import { absolute } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { earlierStepsFiles, readSteps, stepsFileOf } from '../../driver/earlier-builds';
import { BACK_ENDS } from '../../driver/generate';
import type { Files } from '../../host/files';
import { CACHE_FILE, isOwnCacheFile } from '../../model/cache-file';
import { type WatchedGlob, watchedGlobs } from '../../model/globs';
import type { Plan } from '../../plan/step';
import type { BuildFolder, Planned, Replay } from '../../record/replay';
import type { BuiltCommand } from './folder';
import type { LastBuild } from './last-build';
import { lastMakeBuild, makefileCommands, makefileConfigureInputs, signedIn } from './make';
import { changedForNinja, lastNinjaBuild, ninjaCommands, ninjaConfigureInputs, withNinjaFile } from './ninja';

/** The files for whose sake the next build configures first. */
export function reasonsToConfigure({ host: { files }, binaryDir }: BuildFolder, { project }: Replay): Bytes[] {
  const path = `${binaryDir}/${project.traits.buildFile()}`;
  const [text, written] = [files.tryRead(path), files.stat(path)?.mtimeMs ?? 0];
  if (text === undefined) return [path];
  const inputs = (project.generator === 'Unix Makefiles' ? makefileConfigureInputs : ninjaConfigureInputs)(text);
  if (inputs.length === 0) return [];
  const newer = inputs
    .map((name) => absolute(name, binaryDir))
    .filter((input) => (files.stat(input)?.mtimeMs ?? Infinity) > written);
  const globs: WatchedGlob[] = JSON.parse(files.tryRead(`${binaryDir}/CMakeFiles/globs.results`) ?? '[]');
  const known = new Set(globs.map((glob) => JSON.stringify(glob)));
  const changed = newer.length > 0 ? [] : project.part(watchedGlobs).filter((glob) => !known.has(JSON.stringify(glob)));
  return [...newer, ...changed.map(({ args }) => args[args.length - 1])];
}

/** One version of the file with the steps. */
interface Version {
  commands(): BuiltCommand[];
  /** Tells whether the step with that first output last ran with this version's commands. */
  ran(): (output: Bytes) => boolean;
  lastBuild(): LastBuild;
}

export class NextBuild {
  readonly reasonsToConfigure: readonly Bytes[];
  /** As they will be once the build has configured. */
  readonly files: Files;
  readonly lastBuild: LastBuild;
  private readonly plan: Plan;
  private readonly texts: readonly Bytes[];
  private versions: { readonly commands: ReadonlyMap<Bytes, BuiltCommand>; ran(output: Bytes): boolean }[] | undefined;

  constructor(
    private readonly folder: BuildFolder,
    replay: Replay,
    { plan, plans }: Planned,
  ) {
    const { cx, project } = replay;
    const path = stepsFileOf(plan);
    const onDisk = [path, ...earlierStepsFiles(plan)].flatMap((each) => readSteps(folder.host.files, each) ?? []);
    if (!isOwnCacheFile(folder.host.files.read(`${folder.binaryDir}/${CACHE_FILE}`)))
      throw new UserError('CMake or an older tsmake wrote the build files of this folder. Run tsmake on it first.');
    this.plan = plan;
    this.reasonsToConfigure = reasonsToConfigure(folder, replay);
    const configures = this.reasonsToConfigure.length > 0 || !folder.host.files.exists(path);
    this.files = configures ? cx.files : folder.host.files;
    if (configures) BACK_ENDS[project.generator]().write(plans, undefined, new OutputFiles(cx.files), cx.host);
    this.texts = configures ? [readSteps(cx.files, path) ?? '', ...onDisk] : onDisk;
    this.lastBuild = this.versionOf(this.texts[0]).lastBuild();
  }

  /** A step's commands as they will be and, if they are still known, as they last ran. */
  commandsOf(output: Bytes): { next?: BuiltCommand; last?: BuiltCommand } {
    this.versions ??= this.texts.map((text) => {
      const { commands, ran } = this.versionOf(text);
      return { commands: new Map(commands().map((command) => [command.output, command])), ran: ran() };
    });
    const [next, ...earlier] = this.versions;
    const last = earlier.find(({ commands, ran }) => commands.has(output) && ran(output));
    return { next: next.commands.get(output), last: last?.commands.get(output) };
  }

  private versionOf(text: Bytes): Version {
    const { folder, plan, files } = this;
    const { binaryDir, traits, generator } = plan.project;
    if (generator === 'Unix Makefiles') {
      return {
        commands: () => makefileCommands(folder, text),
        ran: () => signedIn(text, binaryDir, files),
        lastBuild: () => lastMakeBuild(plan, text, files),
      };
    }
    const whole = (traits.multiConfig ? heading(plan) : '') + text;
    return {
      commands: () => withNinjaFile(folder, whole, (path) => ninjaCommands(folder, path)),
      ran() {
        const changed = changedForNinja(folder, whole);
        return (output) => !changed.has(output);
      },
      lastBuild: () => lastNinjaBuild(folder, whole),
    };
  }
}
