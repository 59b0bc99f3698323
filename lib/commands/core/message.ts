// message(), and the status lines that other commands print.

import { logEvents } from '../../checks/log';
import { Stop } from '../../diagnostics/errors';
import { type Bytes, upper } from '../../host/bytes';
import { expectArguments, MANY } from '../../language/keywords';
import type { Command } from '../../language/runtime';
import { isOn } from '../../language/values';
import type { Part } from '../../model/project';
import { type Context, LOG_LEVELS, type LogLevel } from '../context';

const checksInProgress: Part<Bytes[]> = () => [];

export function logLevelOf(cx: Context): LogLevel {
  const wanted = upper(cx.text('CMAKE_MESSAGE_LOG_LEVEL'));
  return cx.session.logLevel ?? LOG_LEVELS.find((level) => level === wanted) ?? 'STATUS';
}

function isShown(cx: Context, level: LogLevel): boolean {
  return LOG_LEVELS.indexOf(level) <= LOG_LEVELS.indexOf(logLevelOf(cx));
}

/** The line that a message of NOTICE level or below would print now; empty if the level is hidden. */
export function formatMessage(cx: Context, level: LogLevel, text: Bytes): Bytes {
  if (!isShown(cx, level)) return '';
  const context =
    cx.session.logContext || cx.isOn('CMAKE_MESSAGE_CONTEXT_SHOW') ? cx.list('CMAKE_MESSAGE_CONTEXT') : [];
  const indent = (context.length > 0 ? `[${context.join('.')}] ` : '') + cx.list('CMAKE_MESSAGE_INDENT').join('');
  return `${level === 'NOTICE' ? '' : '-- '}${indent}${indent ? text.split('\n').join(`\n${indent}`) : text}\n`;
}

export function report(cx: Context, level: LogLevel, text: Bytes): void {
  if (level === 'ERROR') cx.reporter.error(text, cx.backtrace(), false);
  else if (!isShown(cx, level)) return;
  else if (level === 'WARNING') cx.reporter.warning(text, cx.backtrace(), false);
  else cx.reporter.write(level === 'NOTICE' ? 'stderr' : 'stdout', formatMessage(cx, level, text));
}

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
