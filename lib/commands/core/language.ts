// cmake_language().

import type { Bytes } from '../../base/bytes';
import { lower } from '../../base/bytes';
import { FatalError, Stop } from '../../diagnostics/errors';
import { didYouMean } from '../../diagnostics/suggest';
import { type Declaration, type Form, form } from '../../language/declarations';
import { runCall, runCode } from '../../language/eval/run-file';
import type { RawCommand } from '../../language/eval/runtime';
import { createTracer } from '../../language/eval/trace';
import { oneOf } from '../../language/usage';
import { isOff, isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { dependencyProvider, PROVIDER_METHODS } from '../../model/dependency-provider';
import { logLevelOf } from '../../model/messages';
import type { Part } from '../../model/project';
import { DEFER_FORMS, defer } from './defer';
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

/** Whether each TRACE ON that is still in force expands, and what ends the tracing of the last. */
const traces: Part<{ readonly expands: boolean[]; stop?: () => void }> = () => ({ expands: [] });

const switchTrace: Operation = (args, cx) => {
  const words = args.rest();
  const expand = words.includes('EXPAND');
  const [setting, ...extra] = words.filter((word) => word !== 'EXPAND');
  if (extra.length > 0 || !setting || !(isOn(setting) || (isOff(setting) && !expand))) {
    throw new FatalError('Expected TRACE ON [EXPAND] or TRACE OFF.');
  }
  const own = cx.project.part(traces);
  if (isOn(setting)) own.expands.push(expand);
  else if (own.expands.pop() === undefined) throw new FatalError('This TRACE OFF has no TRACE ON.');
  own.stop?.();
  const last = own.expands.at(-1);
  // A trace that the command line asked for stays as it is.
  if (last === undefined || cx.session.isTraced) return;
  const write = (text: Bytes): void => cx.reporter.write('stderr', text);
  own.stop = cx.runtime.tracers.add(createTracer({ format: 'human', expand: last, sources: [] }, write));
};

const logLevel: Operation = (args, cx) => {
  const variable = args.needed('an output variable');
  args.end();
  cx.set(variable, logLevelOf(cx));
};

/** These read their arguments one at a time, so the forms only name them. */
const FORMS: readonly (readonly [Form, Operation])[] = [
  [form('CALL <command> [<argument>...]', 'Calls a command by name.'), (args, cx) => runCall(cx, args.call())],
  ...DEFER_FORMS.map((each) => [each, defer] as const),
  [form('EVAL CODE [<code>...]', 'Runs text as a list file.'), evaluate],
  [form('EXIT <number>', 'Ends a script with this status.'), exit],
  [form('GET_MESSAGE_LOG_LEVEL <out>', 'Gives the log level.'), logLevel],
  [
    form(
      `SET_DEPENDENCY_PROVIDER <command> SUPPORTED_METHODS ${oneOf(PROVIDER_METHODS)}...`,
      'Lets a command answer requests for packages.',
    ),
    setProvider,
  ],
  [
    form('TRACE <bool> [EXPAND]', 'Starts or ends a trace.', { EXPAND: 'flag: Shows the values of variables.' }),
    switchTrace,
  ],
];

const OPERATIONS = Object.fromEntries(FORMS.map(([{ usage }, operation]) => [usage.split(' ', 1)[0], operation]));

export const languageDeclaration: Declaration = {
  help: 'Calls commands by name, later, or from text.',
  forms: FORMS.map(([each]) => each),
};

export const cmakeLanguage: RawCommand = (written, interpreter) => {
  const cx = interpreter as Context;
  const args = new LazyArguments(written, cx);
  const name = args.needed(`one of ${Object.keys(OPERATIONS).join(', ')}`);
  if (!Object.hasOwn(OPERATIONS, name))
    throw new FatalError(`Unknown operation "${name}".${didYouMean(name, Object.keys(OPERATIONS))}`);
  OPERATIONS[name](args, cx);
};
