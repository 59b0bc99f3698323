// Parses the escapes and variable references in an argument or a configured file.

import type { Bytes } from '../../base/bytes';
import { FatalError } from '../../diagnostics/errors';
import { MAX_NESTING } from '../limits';

export interface Reference {
  readonly domain: 'variable' | 'ENV' | 'CACHE';
  readonly name: Template;
}

export type Template = readonly (Bytes | Reference)[];

/** `argument` has escapes and ${}; `configure` has ${} and @name@; `at-only` has only @name@. */
export type TemplateSyntax = 'argument' | 'configure' | 'at-only';

const SPECIAL: Readonly<Record<TemplateSyntax, RegExp>> = {
  argument: /[$\\}]/g,
  configure: /[$@}]/g,
  'at-only': /@/g,
};
const OPENING = /\$([\w/.+-]*)\{/y;
const AT_REFERENCE = /@([\w/.+-]+)@/y;
const NOT_IN_A_NAME = /[^\w/.+\n\\-]/;
const ESCAPES: Readonly<Record<string, Bytes>> = { t: '\t', n: '\n', r: '\r', ';': '\\;' };

function matchAt(pattern: RegExp, text: Bytes, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function append(parts: (Bytes | Reference)[], text: Bytes): void {
  if (text === '') return;
  if (typeof parts[parts.length - 1] === 'string') parts[parts.length - 1] += text;
  else parts.push(text);
}

export function parseTemplate(text: Bytes, syntax: TemplateSyntax): Template {
  const fail = (reason: string): never => {
    throw new FatalError(`Syntax error in\n ${text.length > 200 ? `${text.slice(0, 200)}...` : text}\n${reason}`);
  };
  const enclosing: { parts: (Bytes | Reference)[]; domain: Reference['domain'] }[] = [];
  let parts: (Bytes | Reference)[] = [];
  for (let at = 0; at < text.length; ) {
    const special = matchAt(SPECIAL[syntax], text, at)?.index ?? text.length;
    const plain = text.slice(at, special);
    const stray = enclosing.length > 0 && NOT_IN_A_NAME.exec(plain);
    if (stray) fail(`A variable's name cannot have the character '${stray[0]}'.`);
    append(parts, plain);
    const char = text.charAt(special);
    at = special + 1;

    const reference =
      char === '$' ? matchAt(OPENING, text, special) : char === '@' && matchAt(AT_REFERENCE, text, special);
    if (reference) {
      const [whole, word] = reference;
      at = special + whole.length;
      if (char === '@') parts.push({ domain: 'variable', name: [word] });
      else if (word === '' || word === 'ENV' || word === 'CACHE') {
        if (enclosing.push({ parts, domain: word || 'variable' }) > MAX_NESTING) {
          fail(`Variable references are nested more than ${MAX_NESTING} deep.`);
        }
        parts = [];
      } else fail(`$${word}{} means nothing. The forms are \${}, $ENV{} and $CACHE{}.`);
    } else if (char === '\\') {
      const escaped = text.charAt(at++);
      if (!(escaped in ESCAPES) && /^[A-Za-z0-9]?$/.test(escaped)) {
        fail(`\\${escaped} is not an escape. For a backslash, write two; in a path, write "/".`);
      }
      append(parts, escaped === ';' && enclosing.length > 0 ? ';' : (ESCAPES[escaped] ?? escaped));
    } else {
      const outer = char === '}' ? enclosing.pop() : undefined;
      if (outer) {
        outer.parts.push({ domain: outer.domain, name: parts });
        parts = outer.parts;
      } else if (char === '@' && enclosing.length > 0) fail("A variable's name cannot have the character '@'.");
      else append(parts, char);
    }
  }
  if (enclosing.length > 0) fail('A variable reference has no closing "}".');
  return parts;
}
