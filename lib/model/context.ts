// What a command works with: the interpreter of one directory, the model, and the run around them.

import type { Bytes } from '../base/bytes';
import type { Listeners } from '../base/listeners';
import type { LogLevel } from '../diagnostics/log-levels';
import type { Reporter } from '../diagnostics/reporter';
import type { Host } from '../host/host';
import { Interpreter } from '../language/eval/interpreter';
import { invokeCommand } from '../language/eval/invoke';
import { type FileOptions, runFile } from '../language/eval/run-file';
import type { Command, Runtime } from '../language/eval/runtime';
import { fullPath } from '../language/values/file-names';
import { splitList } from '../language/values/lists';
import { isOff } from '../language/values/truth';
import { type Cache, type CacheType, isPathType, valueOfType } from './cache';
import { Directory } from './directory';
import type { Project } from './project';

/** The run that a command is part of. The command line wires it in. */
export interface Session {
  readonly role: 'project' | 'script';
  /** Whether this project is the subject of a try_compile(). */
  readonly inTryCompile: boolean;
  /** From --log-level, which overrides CMAKE_MESSAGE_LOG_LEVEL. */
  readonly logLevel: LogLevel | undefined;
  readonly logContext: boolean;
  /** From --trace and its kin. */
  readonly isTraced: boolean;
  /** From --debug-find and its kin. */
  readonly debugFind: {
    readonly all: boolean;
    readonly packages: readonly Bytes[];
    readonly variables: readonly Bytes[];
  };
  /** From --debug-trycompile: keep the files of checks. */
  readonly debugTryCompile: boolean;
  /** The top context of a check's own project. */
  openTestProject(project: Project, host: Host, reporter: Reporter): Context;
  /** Writes the build file of a check's own project. */
  generateTestProject(project: Project, host: Host, reporter: Reporter): void;
  /** Defines the commands of a module written in TypeScript, and runs its body. */
  runNativeModule(name: Bytes, cx: Context): void;
  /** Hear of each value that is offered to the cache, to explain an entry. */
  readonly cacheOfferListeners: Listeners<(cx: Context, name: Bytes, value: Bytes, force: boolean) => void>;
}

export type Commands = Readonly<Record<string, Command<Context>>>;

export class Context extends Interpreter {
  readonly directory: Directory;
  readonly cache: Cache;

  constructor(
    runtime: Runtime,
    readonly session: Session,
    readonly project: Project,
    readonly sourceDir: Bytes,
    readonly binaryDir: Bytes,
    override readonly parent?: Context,
  ) {
    super(runtime, parent);
    this.cache = project.cache;
    this.directory = new Directory(
      project,
      parent?.directory,
      sourceDir,
      binaryDir,
      this.scope,
      this.policies,
      this.callers,
    );
    parent?.directory.children.push(this.directory);
    project.directories.push(this.directory);
    this.scope.set('CMAKE_CURRENT_SOURCE_DIR', sourceDir);
    this.scope.set('CMAKE_CURRENT_BINARY_DIR', binaryDir);
  }

  override hasTarget(name: Bytes): boolean {
    return this.directory.findTarget(name) !== undefined;
  }

  override hasTest(name: Bytes): boolean {
    return this.directory.tests.has(name);
  }

  sourcePath(path: Bytes): Bytes {
    return fullPath(path, this.sourceDir, this.host);
  }

  binaryPath(path: Bytes): Bytes {
    return fullPath(path, this.binaryDir, this.host);
  }

  /** Calls a command as the project would: it shows in the trace, and a project's override of it runs. */
  invoke(name: Bytes, ...args: readonly Bytes[]): void {
    invokeCommand(this, name, args);
  }

  /** Runs a list file in the current scope, as include() does once it has found the file. */
  include(path: Bytes, options?: FileOptions): void {
    runFile(this, path, options);
  }

  /** What set(... CACHE ...) does. Without `force`, an entry that has a type keeps its value. */
  setCache(name: Bytes, value: Bytes, type: CacheType, help: Bytes, force = type === 'INTERNAL'): void {
    for (const listener of this.session.cacheOfferListeners.all) listener(this, name, value, force);
    const existing = this.cache.entry(name);
    if (existing && existing.type !== 'UNINITIALIZED' && !force) return;
    let kept = value;
    if (existing?.type === 'UNINITIALIZED' && !existing.isPlaceholder && !force) {
      // An untyped -D becomes a path only now, relative to where the user typed it.
      const toPath = (item: Bytes): Bytes => (isOff(item) ? item : fullPath(item, this.host.cwd, this.host));
      kept = isPathType(type) ? splitList(existing.value).map(toPath).join(';') : existing.value;
    }
    this.cache.set(name, valueOfType(type, kept, this.host), type, help, this.backtrace());
    if (!this.policy('CMP0126') && this.scope.get(name) !== undefined) this.scope.set(name, undefined);
  }

  markAdvanced(...names: readonly Bytes[]): void {
    for (const name of names) {
      const properties = this.cache.entry(name)?.properties;
      if (properties && !properties.has('ADVANCED')) properties.set('ADVANCED', '1');
    }
  }
}

/** A standard module written in TypeScript: what including it does. It adds commands with `cx.runtime.define`. */
export type NativeModule = (cx: Context) => void;
export type NativeModules = Readonly<Record<string, NativeModule>>;
