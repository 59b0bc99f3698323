// Runs with the trace and the profile that the command line asked for.

import type { Bytes } from '../base/bytes';
import type { Runtime } from '../language/eval/runtime';
import { createTracer, Profiler } from '../language/eval/trace';
import type { Request } from './request';

export function withTracing(runtime: Runtime, { trace, profile }: Request, run: () => void): void {
  const lines: Bytes[] = [];
  const write = (text: Bytes): unknown => (trace?.redirect ? lines.push(text) : runtime.reporter.write('stderr', text));
  const tracer = trace && createTracer(trace, write);
  const profiler = profile ? new Profiler(tracer?.expand ?? false) : undefined;
  for (const each of [tracer, profiler]) if (each) runtime.tracers.add(each);
  try {
    run();
  } finally {
    if (trace?.redirect) runtime.host.files.write(trace.redirect, lines.join(''));
    if (profile && profiler) runtime.host.files.write(profile, profiler.toJson());
  }
}
