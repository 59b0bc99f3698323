// One CMakeLists.txt and what it declared.

import type { Backtrace } from '../diagnostics/backtrace';
import type { Bytes } from '../host/bytes';
import { absolute } from '../host/paths';
import { splitList } from '../language/lists';
import type { Policies } from '../language/policies';
import type { Scope } from '../language/scope';
import { isOn } from '../language/values';
import type { CustomCommand } from './custom-command';
import type { Project } from './project';
import { type Entry, Properties } from './properties';
import type { SourceFile } from './source-file';
import type { Target } from './target';
import type { Test } from './test';

export class Directory {
  readonly children: Directory[] = [];
  readonly properties = new Properties();
  /** The targets that it builds, in order of creation. */
  readonly targets: Target[] = [];
  /** Imported targets that it created. */
  readonly ownImportedTargets: Target[] = [];
  /** Imported targets and their aliases that are visible here without being global. */
  readonly localTargets: Map<Bytes, Target>;
  readonly sources = new Map<Bytes, SourceFile>();
  /** From add_custom_command(OUTPUT). */
  readonly customCommands: CustomCommand[] = [];
  readonly tests = new Map<Bytes, Test>();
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
    for (const source of this.sources.values()) {
      if (absolute(source.name, this.sourceDir) === path || absolute(source.name, this.binaryDir) === path)
        return source;
    }
    return undefined;
  }
}
