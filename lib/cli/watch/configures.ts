// The configures of --watch.

import type { Bytes } from '../../base/bytes';
import { isWithin } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { configureAndGenerate, exitCodeOf } from '../../driver';
import { placeBareFolder } from '../../driver/build-folder';
import type { CommandLine } from '../../driver/options';
import { emptyRequest, type Request } from '../../driver/request';
import { withFolderLock } from '../../host/folder-lock';
import type { Host } from '../../host/host';
import { isRunningIn } from '../../host/watcher';
import { CACHE_FILE } from '../../model/cache-file';
import { GENERATORS } from '../../model/generators';
import type { Installation } from '../../model/project';
import type { Plan } from '../../plan/step';
import { Inputs } from '../../record/unchanged/inputs';
import { Recorder } from '../../record/unchanged/recorder';
import { Terminal } from '../terminal';

export function isBeingBuilt({ files }: Host, binaryDir: Bytes): boolean {
  return isRunningIn(
    files,
    binaryDir,
    Object.values(GENERATORS).flatMap(({ tools }) => tools),
  );
}

export class Configures {
  /** Those of the last run, whether it failed or not. */
  inputs: Inputs;
  /** With the main configuration first. Undefined after a failure. */
  plans: readonly Plan[] | undefined;
  private readonly binaryDir: Bytes;
  private request: Request;
  private isFirst = true;

  constructor(
    { request, folder, script, viewOnly, listing }: CommandLine,
    private readonly host: Host,
    private readonly installation: Installation,
  ) {
    if (script || viewOnly || listing) throw new UserError('--watch cannot be used with -P, -N or -L.');
    if (folder) placeBareFolder(request, folder, host.files);
    this.request = request;
    this.binaryDir = request.binaryDir ?? host.cwd;
    this.inputs = new Inputs(host, [], this.binaryDir, false);
  }

  get hasCache(): boolean {
    return this.host.files.exists(`${this.binaryDir}/${CACHE_FILE}`);
  }

  /** Returns whether it succeeded. */
  run(): boolean {
    const { binaryDir, installation } = this;
    const host = this.host.fork();
    const recorder = new Recorder(host, true);
    this.plans = undefined;
    const status = exitCodeOf(host, (reporter): undefined => {
      Terminal.attach(host, reporter);
      this.plans = withFolderLock(host, binaryDir, reporter, () =>
        configureAndGenerate(this.nextRequest(), binaryDir, recorder.host, installation, reporter),
      );
    });
    this.remember(this.plans);
    this.inputs = new Inputs(
      this.host,
      recorder.allNotes,
      binaryDir,
      !isWithin(this.request.sourceDir ?? host.cwd, binaryDir),
    );
    return status === 0;
  }

  /** The command line's settings go into the cache once, so that later changes to it count. */
  private nextRequest(): Request {
    const { request, isFirst } = this;
    this.isFirst = false;
    // Ninja's log must be left to a build that is under way.
    const duringBuild = isBeingBuilt(this.host, this.binaryDir);
    if (isFirst || !this.hasCache) return { ...request, duringBuild };
    const { sourceDir, variables, logLevel, logContext, debugFind, graphviz } = request;
    return { ...emptyRequest(), sourceDir, variables, logLevel, logContext, debugFind, graphviz, duringBuild };
  }

  /** For when the build folder is deleted. */
  private remember(plans: readonly Plan[] | undefined): void {
    const project = plans?.[0].project;
    if (project) this.request = { ...this.request, sourceDir: project.sourceDir, generator: project.generator };
  }
}
