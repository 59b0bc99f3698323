// What the editor may ask while the run stands still. Its ids mean nothing once the run goes on.

import type { DebugProtocol } from '@vscode/debugprotocol';
import { fromNative, toNative } from '../base/bytes';
import { basename } from '../base/paths';
import type { Site } from '../diagnostics/backtrace';
import { UserError } from '../diagnostics/errors';
import { evaluate, type Frame, type Variable, variablesOf } from './variables';

/** The code of cmake_language(EVAL) has no file. */
function sourceOf({ source: { path } }: Site): DebugProtocol.Source | undefined {
  return path.endsWith(':EVAL') ? undefined : { name: toNative(basename(path)), path: toNative(path) };
}

export class Pause {
  private readonly branches: (() => Variable[])[] = [];

  /** `frames` has the innermost first. */
  constructor(
    readonly frames: readonly Frame[],
    readonly exception?: DebugProtocol.ExceptionInfoResponse['body'],
  ) {}

  stackTrace(
    { startFrame = 0, levels }: DebugProtocol.StackTraceArguments,
    firstLine: number,
  ): DebugProtocol.StackTraceResponse['body'] {
    const all = this.frames.map(({ site }, index) => ({
      id: index + 1,
      name: toNative(site.command || basename(site.source.path)),
      source: sourceOf(site),
      line: Math.max(site.line - 1 + firstLine, 0),
      column: 1,
    }));
    return { stackFrames: all.slice(startFrame, levels ? startFrame + levels : undefined), totalFrames: all.length };
  }

  scopes({ frameId }: DebugProtocol.ScopesArguments): DebugProtocol.ScopesResponse['body'] {
    const frame = this.frameOf(frameId);
    const variablesReference = this.branches.push(() => variablesOf(frame));
    return { scopes: [{ name: 'Locals', presentationHint: 'locals', expensive: false, variablesReference }] };
  }

  variables({ variablesReference }: DebugProtocol.VariablesArguments): DebugProtocol.VariablesResponse['body'] {
    return { variables: (this.branches[variablesReference - 1]?.() ?? []).map((variable) => this.present(variable)) };
  }

  evaluate({ expression, frameId }: DebugProtocol.EvaluateArguments): DebugProtocol.EvaluateResponse['body'] {
    const { value, variablesReference } = this.present(
      evaluate(this.frameOf(frameId ?? 1), fromNative(String(expression).trim())),
    );
    return { result: value, variablesReference };
  }

  private frameOf(id: number): Frame {
    const frame = this.frames[id - 1];
    if (!frame) throw new UserError(`There is no frame ${id}.`);
    return frame;
  }

  private present({ name, value, children }: Variable): DebugProtocol.Variable {
    return {
      name: toNative(name),
      value: toNative(value),
      variablesReference: children ? this.branches.push(children) : 0,
    };
  }
}
