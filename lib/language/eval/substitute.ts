// Variable substitution in text that is not an argument, as configure_file() does it.

import type { Bytes } from '../../base/bytes';
import { parseTemplate, type Template } from '../syntax/template';
import type { Interpreter } from './interpreter';
import { READERS } from './references';

export interface ConfigureOptions {
  readonly atOnly?: boolean;
  readonly escapeQuotes?: boolean;
}

export function configureText(cx: Interpreter, text: Bytes, { atOnly, escapeQuotes }: ConfigureOptions = {}): Bytes {
  if (!text.includes('@') && (atOnly || !text.includes('$'))) return text;
  const fill = (template: Template): Bytes => {
    let result = '';
    for (const part of template) {
      if (typeof part === 'string') {
        result += part;
        continue;
      }
      const name = fill(part.name);
      const value = name === 'CMAKE_CURRENT_LIST_LINE' ? String(cx.site?.line) : READERS[part.domain](cx, name);
      result += escapeQuotes ? value.replaceAll('"', '\\"') : value;
    }
    return result;
  };
  return fill(parseTemplate(text, atOnly ? 'at-only' : 'configure'));
}
