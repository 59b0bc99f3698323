// cmake_language(). It expands its arguments one at a time, since CALL hands the rest on as they were written.

import { FatalError, Stop } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { type Bytes, lower } from '../../host/bytes';
import { compileArguments } from '../../language/arguments';
import { callHere } from '../../language/invoke';
import { runCall, runCode } from '../../language/run-file';
import type { RawCommand, Tracer } from '../../language/runtime';
import { isBlockCommand } from '../../language/structure';
import type { Call, RawArgument } from '../../language/syntax';
import { createTracer } from '../../language/trace';
import { isOff, isOn } from '../../language/values';
import { dependencyProvider, PROVIDER_METHODS } from '../../model/dependency-provider';
import type { Part } from '../../model/project';
import type { Context } from '../context';
import { logLevelOf } from './message';

class Arguments {
  private expanded: Bytes[] = [];
  private at = 0;

  constructor(
    private readonly written: readonly RawArgument[],
    private readonly cx: Context,
  ) {}

  next(): Bytes | undefined {
    while (this.expanded.length === 0 && this.at < this.written.length) {
      this.expanded = [...compileArguments([this.written[this.at++]])(this.cx)];
    }
    return this.expanded.shift();
  }

  needed(what: string): Bytes {
    const value = this.next();
    if (!value) throw new FatalError(`Expected ${what}.`);
    return value;
  }

  rest(): Bytes[] {
    const values: Bytes[] = [];
    for (let value = this.next(); value !== undefined; value = this.next()) values.push(value);
    return values;
  }

  end(): void {
    const extra = this.next();
    if (extra !== undefined) throw new FatalError(`Unexpected argument "${extra}".`);
  }

  /** The call that the remaining arguments spell. */
  call(): Call {
    const name = this.needed('the name of a command after CALL');
    if (this.expanded.length > 0) throw new FatalError("The command's name and its arguments cannot come from one list.");
    if (isBlockCommand(lower(name))) throw new FatalError(`${name}() opens or closes a block, and cannot be called this way.`);
    return callHere(this.cx, name, this.written.slice(this.at));
  }
}

type Operation = (args: Arguments, cx: Context) => void;

const deferCounter: Part<{ next: number }> = () => ({ next: 0 });

function openDirectory(cx: Context, name: Bytes): Context {
  const path = cx.sourcePath(name);
  for (let each: Context | undefined = cx; each; each = each.parent) {
    if (each.sourceDir === path || each.binaryDir === path) return each;
  }
  throw new FatalError(`Calls can be deferred only to a directory that is still being read, and this is none:\n ${path}`);
}

function deferredId(args: Arguments): Bytes {
  const id = args.needed('an id');
  if (/^[A-Z]/.test(id)) throw new FatalError(`The id "${id}" starts with a capital letter, which is reserved.`);
  return id;
}

const DEFER_QUERIES: Readonly<Record<string, (args: Arguments, calls: (Call | undefined)[], cx: Context) => void>> = {
  CANCEL_CALL(args, calls) {
    const ids = args.rest();
    const keyword = ids.find((id) => /^[A-Z]/.test(id));
    if (keyword) throw new FatalError(`Unexpected argument "${keyword}".`);
    for (const [index, call] of calls.entries()) if (ids.includes(call?.deferId ?? '')) calls[index] = undefined;
  },
  GET_CALL_IDS(args, calls, cx) {
    const variable = args.needed('an output variable');
    args.end();
    cx.set(variable, calls.flatMap((call) => call?.deferId ?? []).join(';'));
  },
  GET_CALL(args, calls, cx) {
    const [id, variable] = [deferredId(args), args.needed('an output variable')];
    args.end();
    const call = calls.find((each) => each?.deferId === id);
    cx.set(variable, call ? [call.command, ...call.args.map((each) => each.text)].join(';') : '');
  },
};

const defer: Operation = (args, cx) => {
  const options = new Map<Bytes, Bytes>();
  let word = args.needed('CALL');
  for (; word === 'DIRECTORY' || word === 'ID' || word === 'ID_VAR'; word = args.needed('CALL')) {
    if (options.has(word)) throw new FatalError(`${word} is given twice.`);
    options.set(word, word === 'ID' ? deferredId(args) : args.needed(`a value after ${word}`));
  }
  const { deferred } = openDirectory(cx, options.get('DIRECTORY') ?? cx.binaryDir);
  if (!deferred) throw new FatalError('Calls can be deferred only while a directory of a project is being read.');
  if (Object.hasOwn(DEFER_QUERIES, word)) {
    if (options.has('ID') || options.has('ID_VAR')) throw new FatalError(`${word} takes neither ID nor ID_VAR.`);
    DEFER_QUERIES[word](args, deferred, cx);
    return;
  }
  if (word !== 'CALL') throw new FatalError(`Unexpected argument "${word}".`);
  const call = args.call();
  if (call.name === 'return') throw new FatalError('return() cannot be deferred.');
  const deferId = options.get('ID') ?? `__${cx.project.part(deferCounter).next++}`;
  const variable = options.get('ID_VAR');
  if (variable) cx.set(variable, deferId);
  deferred.push({ ...call, deferId });
};

const evaluate: Operation = (args, cx) => {
  if (args.next() !== 'CODE') throw new FatalError('Expected CODE after EVAL.');
  runCode(cx, args.rest().join(' '), `${cx.site?.source.path}:${cx.site?.line}:EVAL`);
};

const exit: Operation = (args, cx) => {
  const code = args.needed('an exit code');
  if (cx.session.role !== 'script') throw new FatalError('EXIT is only for scripts, not for projects.');
  if (!/^[-+]?\d+$/.test(code)) throw new FatalError(`The exit code "${code}" is not an integer.`);
  throw new Stop(Number(code) & 0xff);
};

const setProvider: Operation = (args, cx) => {
  const [command = '', keyword, ...methods] = args.rest();
  if (cx.session.role !== 'project' || cx.project.languages.length > 0) {
    throw new FatalError('A dependency provider can be set only in a file of CMAKE_PROJECT_TOP_LEVEL_INCLUDES.');
  }
  if (command === '' && methods.length > 0) throw new FatalError('SUPPORTED_METHODS needs a command to go with it.');
  if (command !== '' && !cx.runtime.hasCommand(lower(command))) throw new FatalError(`There is no command "${command}".`);
  if (command !== '' && (keyword !== 'SUPPORTED_METHODS' || methods.length === 0 || methods.some((each) => !PROVIDER_METHODS.includes(each)))) {
    throw new FatalError(`Expected SUPPORTED_METHODS and one or more of ${PROVIDER_METHODS.join(', ')}.`);
  }
  Object.assign(cx.project.part(dependencyProvider), { command: command || undefined, methods });
};

/** The tracers that were in force before each TRACE ON. */
const outerTracers: Part<(Tracer | undefined)[]> = () => [];

const switchTrace: Operation = (args, cx) => {
  const words = args.rest();
  const expand = words.includes('EXPAND');
  const [setting, ...extra] = words.filter((word) => word !== 'EXPAND');
  if (extra.length > 0 || !setting || !(isOn(setting) || (isOff(setting) && !expand))) {
    throw new FatalError('Expected TRACE ON [EXPAND] or TRACE OFF.');
  }
  const outer = cx.project.part(outerTracers);
  const { runtime } = cx;
  if (!isOn(setting)) {
    if (outer.length === 0) throw new FatalError('This TRACE OFF has no TRACE ON.');
    runtime.tracer = outer.pop();
    return;
  }
  outer.push(runtime.tracer);
  // A trace that the command line asked for stays as it is.
  runtime.tracer = outer[0] ?? createTracer({ format: 'human', expand, sources: [] }, (text) => cx.reporter.write('stderr', text));
};

const OPERATIONS: Readonly<Record<string, Operation>> = {
  CALL: (args, cx) => runCall(cx, args.call()),
  DEFER: defer,
  EVAL: evaluate,
  EXIT: exit,
  GET_MESSAGE_LOG_LEVEL(args, cx) {
    const variable = args.needed('an output variable');
    args.end();
    cx.set(variable, logLevelOf(cx));
  },
  SET_DEPENDENCY_PROVIDER: setProvider,
  TRACE: switchTrace,
};

export const cmakeLanguage: RawCommand = (written, interpreter) => {
  const cx = interpreter as Context;
  const args = new Arguments(written, cx);
  const name = args.needed(`one of ${Object.keys(OPERATIONS).join(', ')}`);
  if (!Object.hasOwn(OPERATIONS, name)) throw new FatalError(`Unknown operation "${name}".${didYouMean(name, Object.keys(OPERATIONS))}`);
  OPERATIONS[name](args, cx);
};
