// cmake_language().

import { lower } from '../../base/bytes';
import { FatalError, Stop } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { runCall, runCode } from '../../language/eval/run-file';
import type { RawCommand, Tracer } from '../../language/eval/runtime';
import { createTracer } from '../../language/eval/trace';
import { isOff, isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { dependencyProvider, PROVIDER_METHODS } from '../../model/dependency-provider';
import { logLevelOf } from '../../model/messages';
import type { Part } from '../../model/project';
import { defer } from './defer';
import { LazyArguments, type Operation } from './lazy-arguments';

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
  if (command !== '' && !cx.runtime.hasCommand(lower(command)))
    throw new FatalError(`There is no command "${command}".`);
  if (
    command !== '' &&
    (keyword !== 'SUPPORTED_METHODS' ||
      methods.length === 0 ||
      methods.some((each) => !PROVIDER_METHODS.includes(each)))
  ) {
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
  runtime.tracer =
    outer[0] ?? createTracer({ format: 'human', expand, sources: [] }, (text) => cx.reporter.write('stderr', text));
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
  const args = new LazyArguments(written, cx);
  const name = args.needed(`one of ${Object.keys(OPERATIONS).join(', ')}`);
  if (!Object.hasOwn(OPERATIONS, name))
    throw new FatalError(`Unknown operation "${name}".${didYouMean(name, Object.keys(OPERATIONS))}`);
  OPERATIONS[name](args, cx);
};
