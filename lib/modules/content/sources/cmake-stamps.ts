// The files by which CMake knows what it has fetched. tsmake believes them, and removes those that it makes untrue.

import type { Bytes } from '../../../base/bytes';
import { createSymlink, removeFile } from '../../../host/file-changes';
import type { Files } from '../../../host/files';

const STEPS = ['download', 'update', 'patch'] as const;
export type SourceStep = (typeof STEPS)[number];

/** What a step ran with, and when its options were written and when it had run. */
export interface StepRecord {
  readonly fields: ReadonlyMap<Bytes, Bytes>;
  /** The name of the file that has the fields, after the project's. */
  readonly info: Bytes;
  readonly started: number;
  readonly finished: number;
}

/** A clone writes its "lastrun" file itself. The others hold only if the step's stamp is as new. */
const INFOS: Readonly<Record<SourceStep, readonly Bytes[]>> = {
  download: [
    ...['gitclone-lastrun.txt', 'hgclone-lastrun.txt'],
    ...['url', 'custom', 'svn', 'cvs', 'source_dir'].map((method) => `${method}info.txt`),
  ],
  update: ['update-info.txt'],
  patch: ['patch-info.txt'],
};

export class CMakeStamps {
  /** With `isShared`, the steps' stamps are also outputs of the running build. */
  constructor(
    private readonly files: Files,
    private readonly folder: Bytes,
    private readonly name: Bytes,
    private readonly isShared = false,
  ) {}

  /** When a step last finished; 0 if it has not. */
  finished(step: SourceStep): number {
    return Math.max(...this.stampsOf(step).map((stamp) => this.timeOf(stamp)));
  }

  /** CMake records the patch command from version 3.27 on. */
  get namesPatch(): boolean {
    return this.timeOf(this.pathOf(INFOS.patch[0])) > 0;
  }

  recordOf(step: SourceStep): StepRecord | undefined {
    const [info] = INFOS[step]
      .filter((name) => this.timeOf(this.pathOf(name)) > 0)
      .sort((left, right) => this.timeOf(this.pathOf(right)) - this.timeOf(this.pathOf(left)));
    if (info === undefined) return undefined;
    const written = this.timeOf(this.pathOf(info));
    const isClone = info.includes('lastrun');
    const started = isClone
      ? Math.min(written, this.timeOf(this.pathOf(info.replace(/clone.*/, 'info.txt'))))
      : written;
    const finished = isClone ? written : this.finished(step);
    if (finished < started) {
      // CMake has configured and not built. The running build is about to make it look as if it had.
      if (this.isShared) removeFile(this.files, this.pathOf(info));
      return undefined;
    }
    const lines = this.files.read(this.pathOf(info)).matchAll(/^ *([^#=\n]+)=(.*)/gm);
    return { fields: new Map([...lines].map(([, field, value]) => [field, value])), info, started, finished };
  }

  /** Has CMake do this step and the later ones again. */
  forget(first: SourceStep): void {
    for (const step of STEPS.slice(STEPS.indexOf(first))) {
      const stale = [...INFOS[step].map((info) => this.pathOf(info)), ...(this.isShared ? [] : this.stampsOf(step))];
      for (const path of stale) removeFile(this.files, path);
    }
  }

  /**
   * CMake deletes a checkout and clones again unless its "lastrun" file is as new as the clone's options. Those hold
   * CMake's own path, so it writes them when it takes over, and the update's options just after. A link to the latter
   * therefore passes then, and fails once the repository is changed.
   */
  protectCheckout(lastRun: Bytes): void {
    if (this.files.lstat(this.pathOf(lastRun))) return;
    this.files.makeDirectory(this.folder);
    removeFile(this.files, this.pathOf(INFOS.update[0]));
    createSymlink(this.files, `${this.name}-${INFOS.update[0]}`, this.pathOf(lastRun));
  }

  private pathOf(suffix: Bytes): Bytes {
    return `${this.folder}/${this.name}-${suffix}`;
  }

  /** Under a multi-config generator they are in a subfolder for each configuration, and any of them counts. */
  private stampsOf(step: SourceStep): Bytes[] {
    const { files, folder, name } = this;
    const entries = files.list(folder).map((entry) => `${folder}/${entry}`);
    return [folder, ...entries.filter((entry) => files.isDirectory(entry))]
      .flatMap((place) => [`${place}/${name}-${step}`, `${place}/${name}-${step}_disconnected`])
      .concat(`${folder}/${step}.stamp`);
  }

  private timeOf(path: Bytes): number {
    const status = this.files.lstat(path);
    return status?.isFile() ? status.mtimeMs : 0;
  }
}
