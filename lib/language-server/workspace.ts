// The open files, and the project that each belongs to.

import { type Bytes, fromNative } from '../base/bytes';
import { dirname } from '../base/paths';
import type { Host } from '../host/host';
import { Thread } from '../host/worker/thread';
import { CACHE_FILE } from '../model/cache-file';
import { View } from './answers/view';
import { Evaluation, type Surroundings } from './evaluation';
import type { Setup } from './findings';
import { Locator, type Settings } from './locate';
import { Sources } from './sources';
import { ListFile } from './text/list-file';

export interface Editor {
  /** What there is to say about the files may have changed. */
  refresh(): void;
  complain(message: Bytes): void;
}

export class Workspace {
  readonly sources: Sources;
  settings: Settings = {};
  /** Real paths. */
  folders: Bytes[] = [];
  /** By the URI of an open file. Files of one project share one. */
  private readonly owners = new Map<string, Evaluation>();
  private readonly surroundings: Surroundings;
  /** Of each evaluation: how its build folder looked when it was located. */
  private readonly stamps = new WeakMap<Evaluation, string>();

  constructor(
    private readonly host: Host,
    private readonly root: Bytes,
    private readonly editor: Editor,
  ) {
    this.sources = new Sources(host.files);
    const openFiles = (): ListFile[] => [...this.sources.open.values()];
    this.surroundings = { thread: new Thread('evaluator'), root, openFiles, onSettled: () => editor.refresh() };
  }

  get views(): View[] {
    return [...this.sources.open.keys()].flatMap((uri) => this.viewOf(uri) ?? []);
  }

  viewOf(uri: string): View | undefined {
    const [file, evaluation] = [this.sources.open.get(uri), this.owners.get(uri)];
    return file && evaluation && new View(file, evaluation, this.sources, this.root);
  }

  /** Call for a file that has been opened or edited. */
  update(uri: string, text: string, version: number): void {
    const before = this.sources.open.get(uri);
    const file = new ListFile(before?.path ?? this.sources.pathOf(uri), uri, text, version);
    this.sources.open.set(uri, file);
    if (!before) this.assign(file);
    this.invalidate(file);
    this.editor.refresh();
  }

  close(uri: string): void {
    const [file, owner] = [this.sources.open.get(uri), this.owners.get(uri)];
    this.sources.open.delete(uri);
    this.owners.delete(uri);
    if (owner && ![...this.owners.values()].includes(owner)) owner.stop();
    if (file) this.invalidate(file);
    this.editor.refresh();
  }

  /** Call when the disk or the settings may have changed. */
  relocate(): void {
    this.sources.forgetListings();
    const before = new Set(this.owners.values());
    for (const file of this.sources.open.values()) this.assign(file);
    for (const evaluation of before) evaluation.stop();
    for (const evaluation of new Set(this.owners.values())) evaluation.invalidate();
  }

  /** Not every editor tells of a configure in the terminal. */
  noticeConfigures(): void {
    const hasChanged = (evaluation: Evaluation): boolean =>
      this.stamps.get(evaluation) !== this.stampOf(evaluation.setup);
    if ([...new Set(this.owners.values())].some(hasChanged)) this.relocate();
  }

  private stampOf({ binaryDir }: Setup): string {
    return [CACHE_FILE, 'CMakeFiles/tsmake-journal']
      .map((name) => this.host.files.stat(`${binaryDir}/${name}`)?.mtimeMs)
      .join();
  }

  private invalidate({ uri, path }: ListFile): void {
    for (const evaluation of new Set(this.owners.values())) {
      const mayRead = evaluation.outcome?.findings.files.has(path) ?? true;
      if (mayRead || evaluation === this.owners.get(uri)) evaluation.invalidate();
    }
  }

  private assign({ uri, path }: ListFile): void {
    const locator = new Locator(this.host, this.settings, this.folders, this.editor.complain);
    const evaluations = [...new Set(this.owners.values())];
    const located = locator.setupOf(fromNative(path));
    // A package's file, say, to which the user has jumped.
    const reader = evaluations.find(({ script, outcome }) => !script && outcome?.findings.files.has(path));
    const known = located ?? reader?.setup;
    const setup = known ?? locator.unconfigured(dirname(fromNative(path)));
    const script = known ? undefined : path;
    const isSame = (each: Evaluation): boolean =>
      each.script === script && each.setup.sourceDir === setup.sourceDir && each.setup.binaryDir === setup.binaryDir;
    const evaluation = evaluations.find(isSame) ?? new Evaluation(setup, script, this.surroundings);
    evaluation.setup = setup;
    this.stamps.set(evaluation, this.stampOf(setup));
    this.owners.set(uri, evaluation);
  }
}
