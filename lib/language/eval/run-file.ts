// Runs list files and pieces of code.

import type { Bytes } from '../../base/bytes';
import { dirname } from '../../base/paths';
import { placeAt, type SourceText, sitesOf } from '../../diagnostics/backtrace';
import { FatalError, UserError } from '../../diagnostics/errors';
import { parse } from '../syntax/parser';
import { sourceTextOf } from '../syntax/source-text';
import { nest } from '../syntax/structure';
import type { Call } from '../syntax/tree';
import type { Block } from './block';
import { finishReturn, runNested, SettingsBarrier } from './frames';
import type { Interpreter } from './interpreter';
import { compileBlock } from './statements';

export interface FileOptions {
  readonly noPolicyScope?: boolean;
  readonly noDiagnosticScope?: boolean;
}

function compileSource(cx: Interpreter, read: () => SourceText): Block {
  try {
    const source = read();
    const warn = (message: string, offset: number): void =>
      cx.reporter.advise('author', message, placeAt(source, offset), cx.actionStack.current.author);
    return compileBlock(nest(parse(source, warn)));
  } catch (error) {
    if (!(error instanceof UserError) || !error.backtrace) throw error;
    throw new FatalError(error.message, { site: error.backtrace.site, parent: cx.backtrace() });
  }
}

export function loadFile(cx: Interpreter, path: Bytes): Block {
  const { compiled, listFiles } = cx.runtime;
  const text = cx.files.read(path);
  listFiles.add(path);
  const known = compiled.get(path);
  if (known?.text === text) return known.block;
  const block = compileSource(cx, () => sourceTextOf(path, text));
  compiled.set(path, { text, block });
  return block;
}

function enterFile(cx: Interpreter, path: Bytes | undefined, parent: Bytes | undefined): void {
  cx.set('CMAKE_PARENT_LIST_FILE', parent);
  cx.set('CMAKE_CURRENT_LIST_FILE', path);
  cx.set('CMAKE_CURRENT_LIST_DIR', path && dirname(path));
}

function runBody(cx: Interpreter, body: Block): void {
  runNested(cx, body, false);
  finishReturn(cx);
}

function runFileBody(cx: Interpreter, body: Block): void {
  const outer = cx.fileCleanups;
  cx.fileCleanups = [];
  runBody(cx, body);
  for (const cleanup of cx.fileCleanups) cleanup();
  cx.fileCleanups = outer;
}

/** Runs a file in the current variable scope. */
export function runFile(cx: Interpreter, path: Bytes, options: FileOptions = {}): void {
  const body = loadFile(cx, path);
  const current = cx.scope.get('CMAKE_CURRENT_LIST_FILE');
  const parent = cx.scope.get('CMAKE_PARENT_LIST_FILE');
  const barrier = new SettingsBarrier(cx);
  if (!options.noPolicyScope) cx.policyStack.push();
  if (!options.noDiagnosticScope) cx.actionStack.push();
  barrier.raise();
  enterFile(cx, path, current);
  runFileBody(cx, body);
  enterFile(cx, current, parent);
  barrier.leave();
}

/** Runs one call that was put together at run time. */
export function runCall(cx: Interpreter, call: Call): void {
  runNested(cx, compileBlock([{ call, branches: undefined }]), true);
}

/** A deferred call gives its id where another gives its line. */
function withoutLine(call: Call): Call {
  const args = call.args.map((argument) =>
    argument.quoting === 'bracket'
      ? argument
      : {
          ...argument,
          text: argument.text.replace(/(?<!\\)\$\{CMAKE_CURRENT_LIST_LINE\}/g, () => `DEFERRED:${call.deferId}`),
        },
  );
  return { ...call, args };
}

/** For what cannot be done once the directory's file has ended. `what` starts the sentence. */
export function refuseIfDeferred(cx: Interpreter, what: string): void {
  if (sitesOf(cx.backtrace()).some((site) => 'deferId' in site)) throw new FatalError(`${what} in a deferred call.`);
}

/** Runs a directory's CMakeLists.txt, then the calls deferred to its end. Its settings stay in force. */
export function runDirectoryFile(cx: Interpreter, path: Bytes, body: Block = loadFile(cx, path)): void {
  const barrier = new SettingsBarrier(cx);
  barrier.raise();
  enterFile(cx, path, cx.policy('CMP0198') ? undefined : path);
  const deferred: (Call | undefined)[] = [];
  cx.deferred = deferred;
  runFileBody(cx, body);
  // A deferred call may add others, and cancel later ones.
  for (let index = 0; index < deferred.length; index++) {
    const call = deferred[index];
    deferred[index] = undefined;
    if (call) runCall(cx, withoutLine(call));
    finishReturn(cx);
  }
  cx.deferred = undefined;
  cx.site = { source: { path, text: '' }, line: 0, offset: 0, command: '' };
  barrier.leave();
  cx.site = undefined;
}

/** Runs code in the current scope. `label` stands for its file in messages. */
export function runCode(cx: Interpreter, text: Bytes, label: Bytes): void {
  runBody(
    cx,
    compileSource(cx, () => ({ path: label, text })),
  );
}
