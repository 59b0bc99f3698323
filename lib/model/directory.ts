// One CMakeLists.txt and what it declared.

import type { Bytes } from '../base/bytes';
import { absolute, extension, normalize } from '../base/paths';
import type { Backtrace } from '../diagnostics/backtrace';
import type { Scope } from '../language/eval/scope';
import type { Policies } from '../language/policies';
import { splitList } from '../language/values/lists';
import { isOn } from '../language/values/truth';
import type { CustomCommand } from './custom-command';
import type { Project } from './project';
import { type Entry, Properties } from './properties';
import { GUESSED_EXTENSIONS, SourceFile } from './source-file';
import type { Target } from './target';
import type { Test, TestDiscovery } from './test';

export class Directory {
  readonly children: Directory[] = [];
  readonly properties = new Properties();
  /** The targets that it builds, in order of creation. */
  readonly targets: Target[] = [];
  /** Imported targets that it created. */
  readonly ownImportedTargets: Target[] = [];
  /** Imported targets and their aliases that are visible here without being global. */
  readonly localTargets: Map<Bytes, Target>;
  /** By absolute path. A file with a relative name is here twice: under the source and the build folder. */
  readonly sources = new Map<Bytes, SourceFile>();
  /** From add_custom_command(OUTPUT). */
  readonly customCommands: CustomCommand[] = [];
  readonly tests = new Map<Bytes, Test>();
  readonly testDiscoveries: TestDiscovery[] = [];
  /** Whether imported targets are GLOBAL without saying so, as they are inside find_package(GLOBAL). */
  importsAreGlobal = false;
  /** What add_definitions() got that is not a plain definition, as shell text. */
  definitionFlags: Entry[];
  /** From include_directories(SYSTEM). */
  readonly systemIncludes: Entry[];

  /** `variables` is the directory's outermost scope, and `policies` are those at its end once it has been read. */
  constructor(
    readonly project: Project,
    readonly parent: Directory | undefined,
    readonly sourceDir: Bytes,
    readonly binaryDir: Bytes,
    readonly variables: Scope,
    public policies: Policies,
    readonly backtrace: Backtrace | undefined,
  ) {
    this.localTargets = new Map(parent?.localTargets);
    this.definitionFlags = [...(parent?.definitionFlags ?? [])];
    this.systemIncludes = [...(parent?.systemIncludes ?? [])];
  }

  /** A variable as generation sees it. */
  get(name: Bytes): Bytes | undefined {
    return this.variables.get(name) ?? this.project.cache.get(name);
  }

  text(name: Bytes): Bytes {
    return this.get(name) ?? '';
  }

  list(name: Bytes): Bytes[] {
    return splitList(this.get(name));
  }

  isOn(name: Bytes): boolean {
    return isOn(this.get(name));
  }

  /** The target that a name means here, through any alias. */
  findTarget(name: Bytes): Target | undefined {
    return this.localTargets.get(name) ?? this.project.targets.get(name);
  }

  /** What has been said here about the file at an absolute path, under any of its names. */
  findSource(path: Bytes): SourceFile | undefined {
    if (this.sources.size === 0) return undefined;
    const source = this.sources.get(path);
    if (source || this.policies.isNew('CMP0115') || !GUESSED_EXTENSIONS.has(extension(path))) return source;
    const bare = this.sources.get(path.slice(0, path.lastIndexOf('.')));
    return bare?.properties.has('GENERATED') ? undefined : bare;
  }

  /** For a name that may be relative to the source or the build folder, and may leave out its extension. */
  findSourceByName(name: Bytes): SourceFile | undefined {
    const paths = this.placesOf(name);
    if (extension(name) === '') {
      paths.push(...[...GUESSED_EXTENSIONS].flatMap((suffix) => paths.map((path) => `${path}.${suffix}`)));
    }
    return this.sources.get(paths.find((path) => this.sources.has(path)) ?? '');
  }

  /** The record of a file, made on first use. */
  declareSource(name: Bytes): SourceFile {
    if (name.startsWith('/') && this.sources.has(name)) return this.settleSource(name);
    return this.findSourceByName(name) ?? this.addSource(new SourceFile(normalize(name)));
  }

  /** A relative name means the build folder, unless the file is known to lie elsewhere. */
  markGenerated(name: Bytes): void {
    const known = name.startsWith('/') ? name : (this.findSourceByName(name)?.name ?? name);
    const path = absolute(known, this.binaryDir);
    this.settleSource(path).properties.set('GENERATED', '1');
    this.project.generatedFiles.add(path);
  }

  private placesOf(name: Bytes): Bytes[] {
    return [absolute(name, this.sourceDir), absolute(name, this.binaryDir)];
  }

  private addSource(source: SourceFile): SourceFile {
    for (const path of this.placesOf(source.name)) this.sources.set(path, source);
    return source;
  }

  /** The record at an absolute path, which from now on is its only name. */
  private settleSource(path: Bytes): SourceFile {
    const source = this.sources.get(path) ?? new SourceFile(path);
    for (const place of this.placesOf(source.name)) this.sources.delete(place);
    source.name = path;
    return this.addSource(source);
  }
}
