// The builds and tests of --build --watch, and the files that start them.

import { type Bytes, upper } from '../../base/bytes';
import { dirname, isWithin } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { exitCodeOf } from '../../driver';
import { loadExistingCache } from '../../driver/build-folder';
import type { BuildRequest } from '../../driver/request';
import type { Host } from '../../host/host';
import { runProgram } from '../../host/process';
import { pause } from '../../host/watcher';
import { fullPath } from '../../language/values/file-names';
import { CACHE_FILE } from '../../model/cache-file';
import type { Installation } from '../../model/project';
import type { Plan } from '../../plan/step';
import { build, buildRequestOf } from '../build-mode';
import { isBeingBuilt } from './configures';
import { outdateReaders } from './late-saves';

const HEADER = /\.(?:h|hh|hpp|hxx|h\+\+|H|inc|inl|ipp|tcc|tpp|def|cuh)$/;
/** What tsmake and its test driver keep in a build folder, which may be among the sources. */
const OWN_FOLDER = /\/(?:CMakeFiles|Testing)(?:\/|$)/;
/** After more changes than this, all tests run. */
const MOST_NAMED = 200;

export class Builds {
  readonly folder: Bytes;
  private request: BuildRequest;
  private readonly runsTests: boolean;
  private plan: Plan | undefined;
  private inputs = new Set<Bytes>();
  private outputs = new Set<Bytes>();
  private sourceFolders = new Set<Bytes>();
  /** The files that have changed since the tests last passed. Undefined if any test may be affected. */
  private untested: Set<Bytes> | undefined;

  constructor(
    args: readonly Bytes[],
    private readonly host: Host,
    private readonly installation: Installation,
  ) {
    const at = args.slice(0, args.includes('--') ? args.indexOf('--') : undefined).indexOf('--test');
    this.runsTests = at >= 0;
    const request = buildRequestOf(at < 0 ? args : args.toSpliced(at, 1), host);
    if (!request?.folder) throw new UserError('--build needs a build folder, or --preset.');
    this.request = request;
    this.folder = fullPath(request.folder, host.cwd, host);
    loadExistingCache(host.files, this.folder);
  }

  /** Whether a change to it may be a reason to build. */
  isSource(path: Bytes): boolean {
    if (this.inputs.has(path)) return true;
    const isOwn = this.outputs.has(path) || OWN_FOLDER.test(path.slice(dirname(path).length)) || path === this.folder;
    return !isOwn && this.sourceFolders.has(dirname(path));
  }

  /** A build or a test may write other files among the sources. These it should not. */
  isCompiled(path: Bytes): boolean {
    return this.inputs.has(path) || HEADER.test(path);
  }

  /** The project's source folders and all below them, but for hidden ones and build folders. */
  folders(): Bytes[] {
    const { files } = this.host;
    const folders = new Set(this.plan?.project.directories.map(({ sourceDir }) => sourceDir));
    for (const folder of folders) {
      for (const entry of files.entries(folder)) {
        const path = `${folder}/${entry.name}`;
        if (!entry.isDirectory() || entry.name.startsWith('.') || OWN_FOLDER.test(`/${entry.name}`)) continue;
        if (!files.exists(`${path}/${CACHE_FILE}`)) folders.add(path);
      }
    }
    this.sourceFolders = folders;
    return [...folders, ...[...this.inputs].map(dirname)];
  }

  /** Call before `folders`, after each configure that has succeeded. */
  follow(plans: readonly Plan[]): void {
    const plan = plans.find(({ config }) => upper(config) === upper(this.request.config ?? '')) ?? plans[0];
    if (plan === this.plan) return;
    this.plan = plan;
    this.outputs = new Set(plan.steps.flatMap(({ outputs, byproducts }) => [...outputs, ...byproducts]));
    const { sourceDir, binaryDir } = plan.project;
    const isBuilt = (path: Bytes): boolean =>
      this.outputs.has(path) || (isWithin(path, binaryDir) && !isWithin(sourceDir, binaryDir));
    this.inputs = new Set(plan.steps.flatMap(({ inputs }) => inputs).filter((path) => !isBuilt(path)));
    // A link's file changes under its own name.
    for (const path of [...this.inputs]) this.inputs.add(this.host.files.realPath(path) ?? path);
    this.untested = undefined;
  }

  /** Takes the files that were saved during the last build. */
  redoReaders(saved: readonly Bytes[]): void {
    if (this.plan && saved.length > 0) outdateReaders(this.plan, saved, this.host);
  }

  async run(changed: readonly Bytes[]): Promise<void> {
    const { host, folder } = this;
    for (const path of changed) this.untested?.add(path);
    if (isBeingBuilt(host, folder)) host.print('stdout', '-- Waiting for another build in this folder to finish\n');
    while (isBeingBuilt(host, folder)) await pause(200);
    const status = exitCodeOf(host, () => build(this.request, host.fork()));
    this.request = { ...this.request, cleanFirst: false };
    if (status === 0 && this.runsTests && this.test()) this.untested = new Set();
  }

  private test(): boolean {
    const { untested, plan } = this;
    const named = untested && untested.size <= MOST_NAMED ? [...untested] : [];
    const config = this.request.config ?? plan?.config;
    const command = [
      ...[this.installation.ctestCommand, '--test-dir', this.folder, '--output-on-failure'],
      ...(config && plan?.project.traits.multiConfig ? ['-C', config] : []),
      ...named.flatMap((path) => ['--affected-by-file', path]),
    ];
    return runProgram(this.host, command, { inherit: true }).status === 0;
  }
}
