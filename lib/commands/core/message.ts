// message().

import type { Bytes } from '../../base/bytes';
import { logEvents } from '../../checks/log';
import { Stop } from '../../diagnostics/errors';
import type { Command } from '../../language/eval/runtime';
import { expectArguments, MANY } from '../../language/keywords';
import { isOn } from '../../language/values/truth';
import { type Context, LOG_LEVELS } from '../../model/context';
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

type Mode = (cx: Context, text: Bytes) => void;

const MODES: ReadonlyMap<Bytes, Mode> = new Map<Bytes, Mode>([
  ...LOG_LEVELS.slice(1).map((level): [Bytes, Mode] => [level, (cx, text) => report(cx, level, text)]),
  ['FATAL_ERROR', fail],
  ['SEND_ERROR', (cx, text) => report(cx, 'ERROR', text)],
  ['AUTHOR_WARNING', (cx, text) => advise(cx, 'author', text)],
  ['DEPRECATION', (cx, text) => advise(cx, 'deprecated', text)],
  ['CHECK_START', checkStart],
  ['CHECK_PASS', checkEnd],
  ['CHECK_FAIL', checkEnd],
  [
    'CONFIGURE_LOG',
    (cx, message) =>
      cx.project.part(logEvents).push({ kind: 'message-v1', backtrace: cx.backtrace(), fields: { message } }),
  ],
]);

export const message: Command<Context> = (args, cx) => {
  expectArguments(args, 1, MANY, 'message([<mode>] <text>...)');
  const mode = MODES.get(args[0]);
  if (mode) mode(cx, args.slice(1).join(''));
  else report(cx, 'NOTICE', args.join(''));
};
