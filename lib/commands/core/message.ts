// message().

import type { Bytes } from '../../base/bytes';
import { logEvents } from '../../checks/log';
import { Stop } from '../../diagnostics/errors';
import { LOG_LEVELS, type LogLevel } from '../../diagnostics/log-levels';
import { type Form, form, overloaded } from '../../language/declarations';
import { oneOf } from '../../language/usage';
import { isOn } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { isShown, report } from '../../model/messages';
import type { Part } from '../../model/project';

const checksInProgress: Part<Bytes[]> = () => [];

function checkStart(cx: Context, text: Bytes): void {
  if (!isShown(cx, 'STATUS')) return;
  cx.project.part(checksInProgress).push(text);
  report(cx, 'STATUS', text);
}

function checkEnd(cx: Context, result: Bytes): void {
  if (!isShown(cx, 'STATUS')) return;
  const started = cx.project.part(checksInProgress).pop();
  if (started === undefined) cx.advise('author', 'This result has no CHECK_START before it, and is ignored.');
  else report(cx, 'STATUS', `${started} - ${result}`);
}

function advise(cx: Context, category: 'author' | 'deprecated', text: Bytes): void {
  let action = cx.actionStack.current[category];
  if (category === 'deprecated' && !cx.policy('CMP0218')) {
    action = cx.reporter.actions.deprecated;
    const warns = cx.scope.get('CMAKE_WARN_DEPRECATED');
    if (isOn(cx.scope.get('CMAKE_ERROR_DEPRECATED'))) action = 'FATAL_ERROR';
    else if (warns !== undefined) action = isOn(warns) ? 'WARN' : 'IGNORE';
  }
  if (action !== 'WARN' || isShown(cx, 'WARNING')) cx.reporter.advise(category, text, cx.backtrace(), action, false);
}

function fail(cx: Context, text: Bytes): never {
  report(cx, 'ERROR', text);
  throw new Stop();
}

/** Its text is all that follows the mode, joined. */
function mode(words: string, help: string, say: (cx: Context, text: Bytes, word: Bytes) => void): Form<Context> {
  return form(`${words} [<text>...]`, help, (args, cx: Context) => say(cx, args.slice(1).join(''), args[0]));
}

export const message = overloaded<Context>('Prints a message, a warning or an error.', [
  form('<text>...', 'Prints to standard error.', (args, cx) => report(cx, 'NOTICE', args.join(''))),
  mode(oneOf(LOG_LEVELS.slice(1)), 'Prints if the log level allows.', (cx, text, level) =>
    report(cx, level as LogLevel, text),
  ),
  mode('FATAL_ERROR', 'Reports an error and stops.', fail),
  mode('SEND_ERROR', 'Reports an error and goes on, but generates nothing.', (cx, text) => report(cx, 'ERROR', text)),
  mode('AUTHOR_WARNING', "Warns the project's authors.", (cx, text) => advise(cx, 'author', text)),
  mode('DEPRECATION', 'Warns of something that will go away.', (cx, text) => advise(cx, 'deprecated', text)),
  mode('CHECK_START', 'Announces a check.', checkStart),
  mode('CHECK_PASS|CHECK_FAIL', 'Gives the result of the latest open check.', checkEnd),
  mode('CONFIGURE_LOG', 'Writes to the configure log.', (cx, message) =>
    cx.project.part(logEvents).push({ kind: 'message-v1', backtrace: cx.backtrace(), fields: { message } }),
  ),
]);
