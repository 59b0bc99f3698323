// --debugger: follows a run command by command, and stops it for an editor that speaks the Debug Adapter Protocol.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { type Bytes, toNative } from '../base/bytes';
import { sitesOf } from '../diagnostics/backtrace';
import { UserError } from '../diagnostics/errors';
import type { Diagnostic, Reporter } from '../diagnostics/reporter';
import type { Host } from '../host/host';
import type { Tracer } from '../language/eval/runtime';
import type { Call } from '../language/syntax/tree';
import { CMAKE_VERSION } from '../language/version';
import type { Context } from '../model/context';
import { isOwnFile } from '../record/places';
import { Breakpoints } from './breakpoints';
import { Client } from './client';
import { Pause } from './pause';
import type { Frame } from './variables';

const THREAD = { id: 1, name: 'CMake script' };
const FILTERS = { error: 'FATAL_ERROR', warning: 'WARNING' };
const [major, minor, patch] = CMAKE_VERSION.split('.').map(Number);

const CAPABILITIES = {
  cmakeVersion: { major, minor, patch, full: CMAKE_VERSION },
  supportsConfigurationDoneRequest: true,
  supportsExceptionInfoRequest: true,
  supportsEvaluateForHovers: true,
  exceptionBreakpointFilters: [
    { filter: FILTERS.error, label: 'Errors', default: true },
    { filter: FILTERS.warning, label: 'Warnings', default: false },
  ],
};

/** Gives the body of the response. */
type Handler = (args: never) => object | undefined;

export class Debugger implements Tracer {
  readonly expand = false;
  private readonly client: Client;
  private readonly breakpoints: Breakpoints;
  /** The running calls, by their depth. */
  private readonly stack: Frame[] = [];
  private filters: readonly string[] = [FILTERS.error];
  /** The next call at this depth or above stops the run. */
  private step: { readonly depth: number; readonly reason: 'step' | 'pause' } | undefined;
  private pause: Pause | undefined;
  private isWaiting = true;
  private firstLine = 1;

  /** Returns once an editor has connected, and has set its breakpoints. */
  constructor(host: Host, reporter: Reporter, pipe: Bytes, log: Bytes | undefined) {
    reporter.write('stdout', 'Running with debugger on.\n');
    this.breakpoints = new Breakpoints(host);
    this.client = new Client(pipe, log ? host.files.open(log, 'overwrite') : undefined);
    // Editors connect when they see this line.
    reporter.write('stdout', 'Waiting for debugger client to connect...\n');
    this.serve();
    reporter.write('stdout', 'Debugger client connected.\n');
    this.client.tell('thread', { reason: 'started', threadId: THREAD.id });
    reporter.listeners.add((diagnostic) => this.stopAt(diagnostic));
  }

  record(call: Call, _args: readonly Bytes[], cx: Context): void {
    // A module's command may call others in the name of the same line.
    if (!this.client.isConnected || call !== cx.site) return;
    const { stack } = this;
    const isInMacro =
      cx.macroFrame !== undefined && cx.runtime.slot(cx.callers?.site.command.toLowerCase() ?? '').kind === 'macro';
    const { depth } = cx.runtime;
    stack.length = depth;
    stack.push({ site: call, cx, scope: cx.scope, macro: isInMacro ? cx.macroFrame : undefined });
    this.serve();
    const hitBreakpointIds = this.breakpoints.on(call);
    const isStep = this.step && depth <= this.step.depth && !isOwnFile(cx.project, call.source.path) && call.line > 0;
    if (hitBreakpointIds.length > 0) this.stop(new Pause(this.frames), { reason: 'breakpoint', hitBreakpointIds });
    else if (isStep) this.stop(new Pause(this.frames), { reason: this.step?.reason });
  }

  /** Waits for the editor to let go. */
  end(exitCode: number): void {
    this.client.tell('thread', { reason: 'exited', threadId: THREAD.id });
    this.client.tell('exited', { exitCode });
    this.client.tell('terminated');
    this.isWaiting = true;
    this.serve();
  }

  /** Innermost first. Depths at which no call is written are holes. */
  private get frames(): Frame[] {
    return this.stack.filter(Boolean).reverse();
  }

  /** An error may come from a call that never started, or from one that ended before generating began. */
  private stopAt({ severity, message, backtrace }: Diagnostic): void {
    const exceptionId = FILTERS[severity];
    const running = this.frames;
    if (!this.client.isConnected || !this.filters.includes(exceptionId)) return;
    const latest = running[0]?.cx;
    const frames = sitesOf(backtrace).flatMap((site): Frame[] => {
      const at = running.findIndex((frame) => frame.site === site);
      if (at >= 0) return running.splice(at, 1);
      const cx = running.find((frame) => frame.site.source.path === site.source.path)?.cx ?? latest;
      return cx ? [{ site, cx, scope: cx.scope, macro: undefined }] : [];
    });
    const description = toNative(message);
    this.stop(new Pause(frames, { exceptionId, description, breakMode: 'always' }), {
      reason: 'exception',
      text: description,
    });
  }

  private stop(pause: Pause, event: object): void {
    [this.pause, this.step, this.isWaiting] = [pause, undefined, true];
    this.client.tell('stopped', { ...event, threadId: THREAD.id, allThreadsStopped: true });
    this.serve();
    this.pause = undefined;
  }

  private serve(): void {
    const { client } = this;
    for (let request = client.nextRequest(this.isWaiting); request; request = client.nextRequest(this.isWaiting)) {
      const { command } = request;
      try {
        if (!Object.hasOwn(this.handlers, command))
          throw new UserError(`tsmake's debugger does not support "${command}".`);
        client.respond(request, this.handlers[command]((request.arguments ?? {}) as never));
      } catch (error) {
        // Whatever is wrong with a request, the run must not die of it.
        client.respond(request, undefined, error instanceof Error ? toNative(error.message) : String(error));
      }
      if (command === 'initialize') client.tell('initialized');
      if (command === 'disconnect') client.close();
    }
  }

  private get paused(): Pause {
    if (!this.pause) throw new UserError('The run is not stopped.');
    return this.pause;
  }

  /** `levels` is how much deeper than the present call the run may stop next. */
  private resume(levels?: number): object {
    void this.paused;
    this.step = levels === undefined ? undefined : { depth: this.stack.length - 1 + levels, reason: 'step' };
    this.isWaiting = false;
    return { allThreadsContinued: true };
  }

  private readonly handlers: Readonly<Record<string, Handler>> = {
    initialize: ({ linesStartAt1 }: DebugProtocol.InitializeRequestArguments) => {
      this.firstLine = linesStartAt1 === false ? 0 : 1;
      return CAPABILITIES;
    },
    launch: () => undefined,
    attach: () => undefined,
    disconnect: () => undefined,
    configurationDone: () => {
      this.isWaiting = this.pause !== undefined;
      return undefined;
    },
    setBreakpoints: ({ source, breakpoints = [] }: DebugProtocol.SetBreakpointsArguments) => {
      const shift = 1 - this.firstLine;
      const placed = this.breakpoints.set(
        source,
        breakpoints.map(({ line }) => line + shift),
      );
      return { breakpoints: placed.map((each) => ({ ...each, line: (each.line ?? 0) - shift })) };
    },
    setExceptionBreakpoints: ({ filters = [] }: DebugProtocol.SetExceptionBreakpointsArguments) => {
      this.filters = [...filters];
      return undefined;
    },
    threads: () => ({ threads: [THREAD] }),
    continue: () => this.resume(),
    next: () => this.resume(0),
    stepIn: () => this.resume(Number.POSITIVE_INFINITY),
    stepOut: () => this.resume(-1),
    pause: () => {
      this.step = { depth: Number.POSITIVE_INFINITY, reason: 'pause' };
      return undefined;
    },
    stackTrace: (args: DebugProtocol.StackTraceArguments) => this.paused.stackTrace(args, this.firstLine),
    scopes: (args: DebugProtocol.ScopesArguments) => this.paused.scopes(args),
    variables: (args: DebugProtocol.VariablesArguments) => this.paused.variables(args),
    evaluate: (args: DebugProtocol.EvaluateArguments) => this.paused.evaluate(args),
    exceptionInfo: () => this.paused.exception,
  };
}
