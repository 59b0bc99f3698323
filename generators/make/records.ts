// What the Makefile remembers of each step, since Make itself knows only file times.
//
// A step's record is a small makefile. It is emptied before the commands run, and says `.done.<signature> := 1` once
// they have succeeded. A step whose signature is not done runs again, whether its command line changed, it failed or it
// was killed. The record also holds the step's discovered inputs.

import type { Bytes } from '../../lib/base/bytes';
import { hash } from '../../lib/base/hash';
import { isWithin } from '../../lib/base/paths';
import type { Files } from '../../lib/host/files';
import type { Host } from '../../lib/host/host';
import { runProgram } from '../../lib/host/process';
import type { Project } from '../../lib/model/project';
import type { Step } from '../../lib/plan/step';
import type { OutputFiles } from '../common/output-files';

export const HEADING = '# Written by tsmake. Edits are lost when it next runs.\n';
export const RECORDS = 'CMakeFiles/steps';

/** Opens the record of a step that has not run here, and whose outputs count as made by its present commands. */
const ADOPTED = '# adopted\n';

/** Reads the records among `.chosen`, and withdraws the signatures among it. */
export function readRecords(): Bytes {
  return `-include $(filter %.mk,$(.chosen))
$(foreach .name,$(filter .done.%,$(.chosen)),$(eval $(.name) :=))
`;
}

export function recordOf({ outputs }: Step): Bytes {
  return `${RECORDS}/${digest(outputs[0])}.mk`;
}

export function digest(text: Bytes): Bytes {
  return hash('MD5', text).slice(0, 16);
}

export class Records {
  private readonly folder: Bytes;
  private readonly isFirst: boolean;
  /** While CMake had the build folder, it built without keeping the records. */
  private readonly areValid: boolean;
  private readonly present: ReadonlySet<Bytes>;
  private readonly used = new Set<Bytes>();
  private readonly adoptions = new Map<Bytes, { readonly done: Bytes; readonly scan?: Bytes }>();

  constructor(
    private readonly project: Project,
    private readonly files: Files,
  ) {
    const makefile = files.tryRead(`${project.binaryDir}/Makefile`);
    this.folder = `${project.binaryDir}/${RECORDS}`;
    this.areValid = makefile?.startsWith(HEADING) ?? true;
    this.present = new Set(this.areValid ? files.list(this.folder) : []);
    this.isFirst = makefile === undefined && this.present.size === 0;
  }

  /** Whether a command of the project's writes where people keep files, and where version control changes them. */
  writesAmongSources({ kind, outputs }: Step): boolean {
    const { sourceDir, binaryDir } = this.project;
    const isBuiltInSource = isWithin(sourceDir, binaryDir);
    const isAmong = (path: Bytes): boolean =>
      !isWithin(path, binaryDir) || (isBuiltInSource && isWithin(path, sourceDir));
    return kind === 'custom' && outputs.some(isAmong);
  }

  /**
   * Notes that the step uses the record `name`. Returns whether its outputs came from elsewhere: shipped with the
   * sources, or put there by the first configure. Their times alone then say whether the commands must run.
   */
  claim(step: Step, name: Bytes, done: Bytes): boolean {
    this.used.add(name);
    // Inputs that are not known may be newer.
    if (step.kind !== 'custom' || step.depfile) return false;
    if (this.present.has(name)) return this.isAdopted(name);
    const adopts =
      this.writesAmongSources(step) || (this.isFirst && step.outputs.every((path) => this.files.exists(path)));
    if (adopts) this.adoptions.set(name, { done });
    return adopts;
  }

  /** For a step whose inputs can be discovered without running it. `scan` is shell text that prints their rule. */
  adoptAfterScan({ outputs }: Step, name: Bytes, done: Bytes, scan: Bytes): void {
    if (!this.present.has(name) && this.files.exists(outputs[0])) this.adoptions.set(name, { done, scan });
  }

  write(output: OutputFiles, host: Host): void {
    const { files, folder } = this;
    if (!this.areValid) files.remove(folder);
    output.makeDirectory(folder);
    // Another step may overwrite the outputs of one that is gone. Should that come back, it must run.
    for (const name of this.present) {
      if (name.endsWith('.mk') && !this.used.has(name) && !this.isAdopted(name))
        files.replaceIfDifferent(`${folder}/${name}`, '');
    }
    for (const [name, { done, scan }] of this.adoptions) {
      const { status, stdout } = scan ? runProgram(host, ['/bin/sh', '-c', scan]) : { status: 0, stdout: '' };
      if (status === 0) files.write(`${folder}/${name}`, `${ADOPTED}${stdout}${done} := 1\n`);
    }
  }

  private isAdopted(name: Bytes): boolean {
    return this.files.tryRead(`${this.folder}/${name}`)?.startsWith(ADOPTED) ?? false;
  }
}
