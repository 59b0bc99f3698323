// Everything that configuring found out. Generation reads this and nothing else.

import type { Bytes } from '../base/bytes';
import type { Host } from '../host/host';
import { Additions } from './additions';
import type { Cache } from './cache';
import type { Directory } from './directory';
import { GENERATORS, type GeneratorName, type Traits } from './generators';
import { Properties } from './properties';
import type { Target } from './target';

/** Where tsmake itself is, and how a project can call it without a new process. */
export interface Installation {
  /** CMAKE_ROOT, which holds the Modules folder. */
  readonly root: Bytes;
  readonly cmakeCommand: Bytes;
  readonly ctestCommand: Bytes;
  /** Only says that tsmake makes no packages. */
  readonly cpackCommand: Bytes;
  /** As the build files of this folder call it: see lib/host/launchers.ts. */
  forBuildFolder(binaryDir: Bytes, host: Host): Installation;
  /** Runs tsmake's own command line in this process and returns its exit code; undefined if it needs a process. */
  runInProcess(args: readonly Bytes[], host: Host): number | undefined;
  /** Configures and generates another project in this process, for try_compile(). `args` are -D options and the like. */
  configureNested(sourceDir: Bytes, binaryDir: Bytes, args: readonly Bytes[], host: Host): boolean;
}

/** Names a part of the project that one feature keeps, and makes its first value. */
export type Part<T> = (project: Project) => T;

export class Project {
  /** In the order in which they were entered; the first is the top one. */
  readonly directories: Directory[] = [];
  /** Built targets, global imported targets, and aliases of both. An alias is a key that is not its target's name. */
  readonly targets = new Map<Bytes, Target>();
  readonly properties = new Properties();
  /** In the order in which they were enabled. */
  readonly languages: Bytes[] = [];
  /** Absolute paths that every directory knows to be GENERATED. */
  readonly generatedFiles = new Set<Bytes>();
  /** Files besides list files whose change makes the build reconfigure, such as configure_file() inputs. */
  readonly configureInputs = new Set<Bytes>();
  /** Files that configuring wrote and would write again if they went missing. */
  readonly configureOutputs = new Set<Bytes>();
  /** Files that generating is about to write. A source that is one of them counts as being there. */
  readonly promisedFiles = new Set<Bytes>();
  private readonly additions = new Map<Bytes, Additions>();
  private readonly parts = new Map<Part<unknown>, unknown>();

  constructor(
    readonly sourceDir: Bytes,
    readonly binaryDir: Bytes,
    readonly cache: Cache,
    readonly generator: GeneratorName,
    readonly installation: Installation,
  ) {}

  get root(): Directory {
    return this.directories[0];
  }

  /** The one configuration of a build folder that has no others. It may be empty. */
  get buildType(): Bytes {
    return this.root.text('CMAKE_BUILD_TYPE');
  }

  additionsFor(config: Bytes): Additions {
    const additions = this.additions.get(config) ?? new Additions();
    this.additions.set(config, additions);
    return additions;
  }

  get traits(): Traits {
    return GENERATORS[this.generator];
  }

  /** A feature's own data, made on first use: `project.part(installRules)`. */
  part<T>(part: Part<T>): T {
    if (!this.parts.has(part)) this.parts.set(part, part(this));
    return this.parts.get(part) as T;
  }
}
