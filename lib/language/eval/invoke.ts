// Calls a command: one that is written in a file, or one that TypeScript code names.

import { type Bytes, lower } from '../../base/bytes';
import { FatalError } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import type { Call, RawArgument } from '../syntax/tree';
import { appendForJoining } from '../values/lists';
import { compileArguments, type Expander, expandOnce, type MacroParameters } from './arguments';
import type { Statement } from './block';
import type { Interpreter } from './interpreter';
import type { Tracer } from './runtime';

function unknownCommand(cx: Interpreter, name: Bytes): FatalError {
  const hint = cx.runtime.environment.explainCommand(lower(name)) || didYouMean(lower(name), cx.runtime.commandNames());
  return new FatalError(`Unknown CMake command "${name}".${hint}`);
}

function writtenArguments(cx: Interpreter, call: Call, macro: MacroParameters): readonly RawArgument[] {
  return macro && cx.macroFrame ? cx.macroFrame.substituteArguments(call.args) : call.args;
}

/** An expanded trace shows each argument as it was written, unsplit, with its references filled in. As in CMake, a watch hears of that read too. */
export function trace(cx: Interpreter, tracers: readonly Tracer[], call: Call, macro: MacroParameters): void {
  const expanded = (argument: RawArgument): Bytes =>
    argument.quoting === 'bracket'
      ? argument.text
      : cx.quietly(compileArguments([{ ...argument, quoting: 'quoted' }]))[0];
  const written = writtenArguments(cx, call, macro);
  for (const tracer of tracers) tracer.record(call, written.map(tracer.expand ? expanded : ({ text }) => text), cx);
}

/** `set(X ${X} more)` is how many projects add to a list. To split that each time takes quadratic time. */
function setsPlainVariable({ name, args: [first] }: Call): boolean {
  return name === 'set' && first?.isWord === true && !first.text.endsWith('}');
}

export function compileCall(call: Call, macro: MacroParameters, { runtime }: Interpreter): Statement {
  const slot = runtime.slot(call.name);
  let expand: Expander | undefined;
  let expandForJoining: Expander | undefined;
  const joins = setsPlainVariable(call);
  let hasRun = macro !== undefined;
  return (cx) => {
    const { run } = slot;
    const tracers = runtime.tracers.all;
    if (run === undefined && slot.raw === undefined) throw unknownCommand(cx, call.command);
    if (tracers.length > 0) trace(cx, tracers, call, macro);
    if (run === undefined) slot.raw?.(writtenArguments(cx, call, macro), cx);
    else if (!hasRun) {
      hasRun = true;
      run(expandOnce(call.args, cx), cx);
    } else if (joins && slot.kind === 'builtin') {
      expandForJoining ??= compileArguments(call.args, macro, appendForJoining);
      run(expandForJoining(cx), cx);
    } else {
      expand ??= compileArguments(call.args, macro);
      run(expand(cx), cx);
    }
    if (tracers.length > 0) for (const tracer of tracers) tracer.finish?.(call);
  };
}

/** A call that stands where the running command does. */
export function callHere(cx: Interpreter, command: Bytes, args: readonly RawArgument[]): Call {
  const { source, line, offset } = cx.site ?? { source: { path: '', text: '' }, line: 0, offset: 0 };
  return { source, line, offset, endLine: line, command, name: lower(command), args };
}

/** The arguments are passed as they are. An error in a built-in command is thrown to the caller. */
export function invokeCommand(cx: Interpreter, name: Bytes, args: readonly Bytes[]): void {
  const { run } = cx.runtime.slot(lower(name));
  if (run && cx.runtime.tracers.all.length === 0) {
    run(args, cx);
    return;
  }
  const written = args.map((text): RawArgument => ({ text, quoting: 'bracket', line: cx.site?.line ?? 0 }));
  compileCall(callHere(cx, name, written), undefined, cx)(cx);
}
