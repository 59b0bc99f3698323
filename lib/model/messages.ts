// Messages as a command prints them: at a log level, and with the project's indent.

import { type Bytes, upper } from '../base/bytes';
import { LOG_LEVELS, type LogLevel } from '../diagnostics/log-levels';
import type { Context } from './context';

export function logLevelOf(cx: Context): LogLevel {
  const wanted = upper(cx.text('CMAKE_MESSAGE_LOG_LEVEL'));
  return cx.session.logLevel ?? LOG_LEVELS.find((level) => level === wanted) ?? 'STATUS';
}

export function isShown(cx: Context, level: LogLevel): boolean {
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
