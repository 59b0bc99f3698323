// The formats of --trace and of --profiling-format.

import type { Bytes } from '../../base/bytes';
import { elapsed } from '../../host/clock';
import { processId } from '../../host/system-facts';
import type { Call } from '../syntax/tree';
import type { Interpreter } from './interpreter';
import type { Tracer } from './runtime';

export type TraceFormat = 'human' | 'json-v1';

export interface TraceOptions {
  readonly format: TraceFormat;
  readonly expand: boolean;
  /** Trace only files whose path ends in one of these; all files if there are none. */
  readonly sources: readonly Bytes[];
}

function humanLine(call: Call, args: readonly Bytes[]): Bytes {
  const deferred = call.deferId === undefined ? '' : `DEFERRED:${call.deferId}:`;
  return `${call.source.path}(${call.line}):${deferred}  ${call.command}(${args.map((each) => `${each} `).join('')})`;
}

function jsonLine(call: Call, args: readonly Bytes[], cx: Interpreter): Bytes {
  return JSON.stringify({
    args,
    cmd: call.command,
    defer: call.deferId,
    file: call.source.path,
    frame: cx.frameDepth,
    global_frame: cx.runtime.depth,
    line: call.line,
    line_end: call.endLine === call.line ? undefined : call.endLine,
    time: Date.now() / 1000,
  });
}

export function createTracer({ format, expand, sources }: TraceOptions, write: (text: Bytes) => void): Tracer {
  if (format === 'json-v1') write('{"version":{"major":1,"minor":2}}\n');
  const spell = format === 'human' ? humanLine : jsonLine;
  return {
    expand,
    record(call, args, cx) {
      const { path } = call.source;
      if (sources.length > 0 && !sources.some((source) => path === source || path.endsWith(`/${source}`))) return;
      write(`${spell(call, args, cx)}\n`);
    },
  };
}

/** Times every command as events of Google's trace format. */
export class Profiler implements Tracer {
  private readonly events: Bytes[] = [];
  private readonly open: Call[] = [];

  constructor(readonly expand: boolean) {}

  record(call: Call, args: readonly Bytes[]): void {
    this.open.push(call);
    const location = `${call.source.path}:${call.line}`;
    this.emit({ args: { functionArgs: args.join(' '), location }, cat: 'script', name: call.name, ph: 'B' });
  }

  /** Also ends the commands inside it that an error cut short. */
  finish(call?: Call): void {
    while (this.open.length > 0) {
      this.emit({ ph: 'E' });
      if (this.open.pop() === call) return;
    }
  }

  toJson(): Bytes {
    this.finish();
    return `[${this.events.join(',\n')}]\n`;
  }

  private emit(event: object): void {
    this.events.push(JSON.stringify({ ...event, pid: processId(), tid: 0, ts: Math.round(elapsed() * 1000) }));
  }
}
