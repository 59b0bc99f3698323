// What a look-ahead has in place of the real commands, cache and files. None of them changes anything real.

import { type Bytes, lower } from '../../base/bytes';
import { Stop } from '../../diagnostics/errors';
import { Reporter } from '../../diagnostics/reporter';
import { type OverlayHost, overlayHost } from '../../host/overlay-host';
import { define } from '../../language/eval/definitions';
import type { Interpreter } from '../../language/eval/interpreter';
import { type Command, type CommandSlot, type Environment, Runtime } from '../../language/eval/runtime';
import { compileBlock } from '../../language/eval/statements';
import type { Node } from '../../language/syntax/structure';
import { Cache, type CacheEntry } from '../../model/cache';
import type { Context } from '../../model/context';
import { isDefinition } from './continuation';
import { isPureBuiltIn, pureCommands } from './pure-commands';

function endLookahead(): never {
  throw new Stop();
}

/** Reads through to the real cache, and takes the value of a pending entry from `predict`. */
export class SandboxCache extends Cache {
  private readonly removed = new Set<Bytes>();

  constructor(
    private readonly real: Cache,
    private readonly predict: (name: Bytes) => Bytes | undefined,
  ) {
    super();
  }

  override entry(name: Bytes): CacheEntry | undefined {
    const own = super.entry(name);
    if (own || this.removed.has(name)) return own;
    const value = this.predict(name);
    if (value !== undefined) return { value, type: 'INTERNAL', help: '', properties: new Map(), backtrace: undefined };
    const wasUnused = this.real.unused.has(name);
    const entry = this.real.entry(name);
    if (wasUnused) this.real.unused.add(name);
    return entry && { ...entry, properties: new Map() };
  }

  override remove(name: Bytes): void {
    super.remove(name);
    this.removed.add(name);
  }
}

function lastDefinition(nodes: readonly Node[], name: Bytes): Node | undefined {
  for (const node of nodes.toReversed()) {
    if (isDefinition(node) && lower(node.call.args[0]?.text ?? '') === name) return node;
    for (const { body } of node.branches ?? []) {
      const inner = lastDefinition(body, name);
      if (inner) return inner;
    }
  }
  return undefined;
}

/** Runs the harmless commands and skips the rest. The project's functions are compiled anew, to call only these. */
export class SandboxRuntime extends Runtime {
  /** Asked before each command. */
  private mayGoOn = (): boolean => false;
  private readonly definitions = new Map<Bytes, Command>();
  /** By the real function or macro that each stands for. */
  private readonly copies = new Map<Command, Command | undefined>();

  constructor(
    private readonly real: Context,
    environment: Environment,
    private readonly overlay: OverlayHost = overlayHost(real.host, endLookahead),
  ) {
    super(overlay.host, new Reporter(() => {}), environment);
  }

  reset(mayGoOn: () => boolean): void {
    this.mayGoOn = mayGoOn;
    this.depth = 0;
    this.definitions.clear();
    this.overlay.disk.undo(() => true);
    this.host.env.clear();
    for (const [name, value] of this.real.host.env) this.host.env.set(name, value);
  }

  override slot(name: Bytes): CommandSlot {
    const slot = super.slot(name);
    slot.run ??= (args, cx) => {
      if (!this.mayGoOn()) endLookahead();
      this.commandFor(name, args, cx)?.(args, cx);
    };
    return slot;
  }

  override hasCommand(name: Bytes): boolean {
    return this.definitions.has(name) || this.real.runtime.hasCommand(name);
  }

  override define<C extends Interpreter>(name: Bytes, run: Command<C>): void {
    this.definitions.set(name, run as Command);
  }

  private commandFor(name: Bytes, args: readonly Bytes[], cx: Interpreter): Command | undefined {
    const { run, kind } = this.real.runtime.slot(name);
    if (this.definitions.has(name) || !run) return this.definitions.get(name);
    if (kind === 'builtin') return isPureBuiltIn(name, args) ? run : undefined;
    if (this.real.project.part(pureCommands).has(run)) return run;
    if (!this.copies.has(run)) this.copies.set(run, this.copyOf(name, cx));
    return this.copies.get(run);
  }

  private copyOf(name: Bytes, cx: Interpreter): Command | undefined {
    const node = lastDefinition(
      [...this.real.runtime.compiled.values()].flatMap(({ block }) => block.nodes),
      name,
    );
    const body = node?.branches?.[0].body;
    if (!body) return undefined;
    define(
      cx,
      node.call,
      node.call.args.map(({ text }) => text),
      (macro) => compileBlock(body, macro),
    );
    return this.definitions.get(name);
  }
}
