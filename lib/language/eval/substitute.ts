// Variable substitution in text that is not an argument, as configure_file() does it.

import type { Bytes } from '../../base/bytes';
import { parseTemplate, type Reference, type Template } from '../syntax/template';
import type { Interpreter } from './interpreter';
import { READERS } from './references';

export interface ConfigureOptions {
  readonly atOnly?: boolean;
  readonly escapeQuotes?: boolean;
}

export function fillTemplate(
  text: Bytes,
  atOnly: boolean,
  read: (name: Bytes, domain: Reference['domain']) => Bytes,
): Bytes {
  const fill = (template: Template): Bytes => {
    let result = '';
    for (const part of template) result += typeof part === 'string' ? part : read(fill(part.name), part.domain);
    return result;
  };
  return fill(parseTemplate(text, atOnly ? 'at-only' : 'configure'));
}

export function configureText(cx: Interpreter, text: Bytes, { atOnly, escapeQuotes }: ConfigureOptions = {}): Bytes {
  if (!text.includes('@') && (atOnly || !text.includes('$'))) return text;
  return fillTemplate(text, atOnly ?? false, (name, domain) => {
    const value = name === 'CMAKE_CURRENT_LIST_LINE' ? String(cx.site?.line) : READERS[domain](cx, name);
    return escapeQuotes ? value.replaceAll('"', '\\"') : value;
  });
}
