// The names in a call, and what each could stand for.

import type { Declaration } from '../../language/declarations';
import { isDefinedBy, type Keyword, type Sort, sortsOf } from '../../language/usage';
import { bestFits, type Role } from './roles';
import type { Argument, ScannedCall, Stretch } from './scan';
import { spansIn } from './spans';

export type Kind = Exclude<Sort, 'cache entry'> | 'environment' | 'expression';

export interface Mention extends Stretch {
  readonly name: string;
  /** None for plain text. */
  readonly kinds: readonly Kind[];
  /** The whole reference, expression or argument. */
  readonly written: string;
  readonly isReference?: boolean;
  /** Whether the call makes or sets it. */
  readonly defines?: boolean;
  readonly keyword?: Keyword;
}

/** What a function's argument may name, for all that is known of it. */
const ANYTHING: readonly Kind[] = ['target', 'variable'];
const LIST_COMMANDS = /^(?:set|list|foreach)$/;
const CHANGES_ITS_LIST = /^(?:APPEND|PREPEND|INSERT)$/;
const TARGET_IN_EXPRESSION =
  /^(?:TARGET_\w+|LINK_ONLY|COMPILE_ONLY|BUILD_\w*INTERFACE|INSTALL_INTERFACE):([\w.:+-]+)[,>]/;

export function kindsOf({ parameter, keyword }: Role, call: ScannedCall): Kind[] {
  if (keyword || !parameter) return [];
  if (parameter.name === 'value' && LIST_COMMANDS.test(call.name)) return ['target'];
  return sortsOf(parameter).map((sort) => (sort === 'cache entry' ? 'variable' : sort));
}

function mentionsInside({ text, start, quoting }: Argument): Mention[] {
  return (quoting === 'bracket' ? [] : spansIn(text)).flatMap((span): Mention[] => {
    const written = text.slice(span.start, span.end);
    const name = text.slice(span.inner, span.isClosed ? span.end - 1 : span.end);
    const from = start + span.inner;
    if (span.kind !== 'expression') {
      const kinds = [span.kind === 'ENV' ? 'environment' : 'variable'] as const;
      return [{ start: from, end: from + name.length, name, kinds, written, isReference: true }];
    }
    const whole: Mention = { start: start + span.start, end: start + span.end, name, kinds: ['expression'], written };
    const match = TARGET_IN_EXPRESSION.exec(written.slice(2));
    if (!match) return [whole];
    const [first, last] = [match[0].length - match[1].length - 1, match[0].length - 1];
    return [whole, { start: from + first, end: from + last, name: match[1], kinds: ['target'], written: match[1] }];
  });
}

/** A quoted keyword is still a keyword, except in a condition. */
export function wordsOf({ name, args }: ScannedCall): string[] {
  const isCondition = /^(?:if|elseif|while)$/.test(name);
  return args.map(({ text, quoting }) => (isCondition && quoting !== 'unquoted' ? `"${text}"` : text));
}

/** The command's name, then each argument followed by what is inside it. */
export function mentionsIn(call: ScannedCall, declaration: Declaration | undefined): Mention[] {
  const { name, start, args } = call;
  const words = wordsOf(call);
  const roles = declaration && bestFits(declaration.forms, words, true)[0]?.roles;
  const command: Mention = { start, end: start + name.length, name, kinds: ['command'], written: name };
  const rest = args.flatMap((argument, index): Mention[] => {
    const role = roles?.[index];
    const { text } = argument;
    const isText = words[index] !== text && role?.parameter?.name === 'value or variable';
    const kinds = isText ? [] : role ? kindsOf(role, call) : ANYTHING;
    const changesList = index === 1 && /^(?:list|string)$/.test(name) && CHANGES_ITS_LIST.test(words[0]);
    const defines = changesList || (role?.parameter !== undefined && isDefinedBy(role.parameter));
    const { start, end } = argument;
    const own = kinds.includes('command') ? text.toLowerCase() : text;
    return [
      { start, end, name: own, kinds, written: text, defines, keyword: role?.keyword },
      ...mentionsInside(argument),
    ];
  });
  return [command, ...rest];
}
