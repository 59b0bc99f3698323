// The text transformation of configure_file(), file(CONFIGURE) and string(CONFIGURE).

import type { Bytes } from '../../base/bytes';
import type { Interpreter } from '../../language/eval/interpreter';
import { configureText } from '../../language/eval/substitute';

export interface TemplateOptions {
  /** Leaves ${VAR} alone, and replaces only @VAR@. */
  readonly atOnly: boolean;
  readonly escapeQuotes: boolean;
}

export const TEMPLATE = {
  '@ONLY': 'flag: Fills in only @NAME@.',
  ESCAPE_QUOTES: 'flag: Puts a backslash before the quotes in values.',
} as const;

const DEFINE = /#([ \t]*)cmakedefine[ \t]+(\w*)/;
const DEFINE_01 = /#([ \t]*)cmakedefine01[ \t]+(\w*)/;

function resolveDirective(cx: Interpreter, line: Bytes): Bytes {
  const define = DEFINE.exec(line);
  if (define) {
    const { 1: indent, 2: name } = define;
    return cx.isTrue(name) ? line.replaceAll(`#${indent}cmakedefine`, `#${indent}define`) : `/* #undef ${name} */`;
  }
  const define01 = DEFINE_01.exec(line);
  if (!define01) return line;
  const [, indent, name] = define01;
  return `${line.replaceAll(`#${indent}cmakedefine01`, `#${indent}define`)} ${cx.isTrue(name) ? 1 : 0}`;
}

/** Resolves #cmakedefine lines, then replaces variable references. Line ends stay as they are. */
export function configureTemplate(cx: Interpreter, template: Bytes, options: TemplateOptions): Bytes {
  if (!template.includes('cmakedefine')) return configureText(cx, template, options);
  if (!template.includes('\n')) return configureText(cx, resolveDirective(cx, template), options);
  const lines = template.split('\n').map((line) => resolveDirective(cx, line));
  return configureText(cx, lines.join('\n'), options);
}
