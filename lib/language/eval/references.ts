// Reads what ${name}, $ENV{name} and $CACHE{name} stand for.

import type { Bytes } from '../../base/bytes';
import { didYouMean } from '../../diagnostics/suggest';
import type { Reference } from '../syntax/template';
import type { Interpreter } from './interpreter';

function uninitialized(cx: Interpreter, name: Bytes): Bytes {
  if (cx.actionStack.current.uninitialized === 'IGNORE' || cx.scope.knows(name)) return '';
  if (cx.site && cx.runtime.environment.isProjectFile(cx.site.source.path)) {
    cx.advise('uninitialized', `uninitialized variable '${name}'.${didYouMean(name, cx.scope.names())}`);
  }
  return '';
}

export function readVariable(cx: Interpreter, name: Bytes): Bytes {
  return cx.get(name) ?? uninitialized(cx, name);
}

export const READERS: Readonly<Record<Reference['domain'], (cx: Interpreter, name: Bytes) => Bytes>> = {
  variable: readVariable,
  ENV: (cx, name) => cx.host.variable(name) ?? uninitialized(cx, name),
  CACHE: (cx, name) => cx.runtime.environment.cacheValue(name) ?? uninitialized(cx, name),
};
