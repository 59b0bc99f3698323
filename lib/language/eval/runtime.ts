// What all the interpreters of one run share: commands, watches, the trace and the way out to the project.

import type { Bytes } from '../../base/bytes';
import { Listeners } from '../../base/listeners';
import type { Reporter } from '../../diagnostics/reporter';
import type { Host } from '../../host/host';
import type { Call, RawArgument } from '../syntax/tree';
import type { Block } from './block';
import type { Interpreter } from './interpreter';

/** Throws a UserError on bad arguments. `args` may be shared between calls. */
export type Command<C extends Interpreter = Interpreter> = (args: readonly Bytes[], cx: C) => void;

/** A command that expands its own arguments, because it needs to know how they were written. */
export type RawCommand = (args: readonly RawArgument[], cx: Interpreter) => void;

/** A name's current meaning. Compiled calls hold the slot, so redefining a command needs no look-up. */
export interface CommandSlot {
  run: Command | undefined;
  raw: RawCommand | undefined;
  kind: 'builtin' | 'function' | 'macro';
}

export type Access =
  'READ_ACCESS' | 'UNKNOWN_READ_ACCESS' | 'UNKNOWN_DEFINED_ACCESS' | 'MODIFIED_ACCESS' | 'REMOVED_ACCESS';
export type Watcher = (cx: Interpreter, name: Bytes, access: Access, value: Bytes | undefined) => void;

/** `value` is undefined for an unset. */
export type AssignmentListener = (
  cx: Interpreter,
  name: Bytes,
  value: Bytes | undefined,
  inOuterScope: boolean,
) => void;

/** What the language asks of the project around it. */
export interface Environment {
  cacheValue(name: Bytes): Bytes | undefined;
  /** Whether reading an unset variable in this file is the project's own doing. */
  isProjectFile(path: Bytes): boolean;
  /** A sentence, with its leading space, on why a command is not there; empty if nothing is known of it. */
  explainCommand(name: Bytes): string;
}

export interface Tracer {
  /** Whether `record` wants expanded arguments. */
  readonly expand: boolean;
  record(call: Call, args: readonly Bytes[], cx: Interpreter): void;
  /** Called when the recorded command has ended, if the tracer times commands. */
  finish?(call: Call): void;
}

export class Runtime {
  /** Whether the first error ends the run, as it does in a script. */
  stopsOnError = false;
  /** For an editor, which wants to know about the lines after a fatal error too. */
  outlastsFatalErrors = false;
  readonly tracers = new Listeners<Tracer>();
  /** Undefined until something is watched, which keeps variable access fast. */
  watchers: Map<Bytes, Watcher[]> | undefined;
  readonly assignmentListeners = new Listeners<AssignmentListener>();
  /** Hear of the start of a loop and of the end of each round, with the loop as `cx.site`. They may set `cx.flow`. */
  readonly roundListeners = new Listeners<(cx: Interpreter) => void>();
  /** Nested function, macro, include and subdirectory calls. */
  depth = 0;
  /** Every list file read, in order. The build reconfigures when one changes. */
  readonly listFiles = new Set<Bytes>();
  /** Compiled files, each with the text that it was compiled from. */
  readonly compiled = new Map<Bytes, { readonly text: Bytes; readonly block: Block }>();
  private readonly slots = new Map<Bytes, CommandSlot>();

  constructor(
    readonly host: Host,
    readonly reporter: Reporter,
    readonly environment: Environment,
  ) {}

  /** `name` is in lower case. */
  slot(name: Bytes): CommandSlot {
    let slot = this.slots.get(name);
    if (!slot) {
      slot = { run: undefined, raw: undefined, kind: 'builtin' };
      this.slots.set(name, slot);
    }
    return slot;
  }

  hasCommand(name: Bytes): boolean {
    const slot = this.slots.get(name);
    return slot !== undefined && (slot.run ?? slot.raw) !== undefined;
  }

  commandNames(): Bytes[] {
    return [...this.slots.keys()].filter((name) => this.hasCommand(name)).sort();
  }

  /** Adds built-in commands. The caller answers for every interpreter of this runtime being a `C`. */
  install<C extends Interpreter>(commands: Readonly<Record<string, Command<C>>>): void {
    for (const name in commands) this.slot(name).run = commands[name] as Command;
  }

  /** Defines a command as function() does: the one that it replaces stays reachable as `_name`. */
  define<C extends Interpreter>(name: Bytes, run: Command<C>, kind: 'function' | 'macro' = 'function'): void {
    const slot = this.slot(name);
    if (this.hasCommand(name)) Object.assign(this.slot(`_${name}`), slot);
    Object.assign(slot, { run, raw: undefined, kind });
  }

  watch(name: Bytes, watcher: Watcher): void {
    this.watchers ??= new Map();
    this.watchers.set(name, [...(this.watchers.get(name) ?? []), watcher]);
  }
}
