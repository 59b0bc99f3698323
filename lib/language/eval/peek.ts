// Reads variables for an onlooker, such as an editor: no watch hears of it, and nothing warns.

import type { Bytes } from '../../base/bytes';
import { parseTemplate, type Reference, type Template } from '../syntax/template';
import type { Interpreter } from './interpreter';
import type { Scope } from './scope';

/** An interpreter is one, and so is a frame of its that has been left for a call. */
export type Viewpoint = Pick<Interpreter, 'runtime' | 'site'> & { readonly scope: Scope };

export function peek(
  { runtime, scope, site }: Viewpoint,
  name: Bytes,
  domain: Reference['domain'] = 'variable',
): Bytes | undefined {
  if (domain === 'ENV') return runtime.host.env.get(name);
  if (name === 'CMAKE_CURRENT_LIST_LINE') return String(site?.line ?? 0);
  return (domain === 'variable' ? scope.get(name) : undefined) ?? runtime.environment.cacheValue(name);
}

/** What the text gives as a quoted argument. Throws a UserError if it is not one. */
export function peekText(viewpoint: Viewpoint, text: Bytes): Bytes {
  const fill = (template: Template): Bytes =>
    template
      .map((part) => (typeof part === 'string' ? part : (peek(viewpoint, fill(part.name), part.domain) ?? '')))
      .join('');
  return fill(parseTemplate(text, 'argument'));
}
