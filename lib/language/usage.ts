// The notation in which commands declare their arguments, as in `GET <list> <index>... [LAST_ONLY] <out>`.

import { type KeywordKind, kindOf, type Schema } from './keywords';

/** What a placeholder stands for, by its last word. Any other is plain text. */
const SORTS = {
  out: 'variable',
  list: 'variable',
  variable: 'variable',
  entry: 'cache entry',
  function: 'command',
  command: 'command',
  target: 'target',
  test: 'test',
  file: 'file',
  folder: 'folder',
  path: 'path',
  property: 'property',
  package: 'package',
  module: 'module',
  policy: 'policy',
  language: 'language',
  config: 'configuration',
  component: 'component',
  feature: 'feature',
  regex: 'regex',
  version: 'version',
  bool: 'boolean',
  number: 'number',
  index: 'number',
  length: 'number',
  seconds: 'number',
} as const;

export type Sort = (typeof SORTS)[keyof typeof SORTS];

/** `<a placeholder>`, or `ONE|OF|THESE`. Brackets make it optional, and dots let it repeat. */
export interface Parameter {
  /** Without its angle brackets. */
  readonly name: string;
  /** Undefined for a placeholder. */
  readonly words: readonly string[] | undefined;
  readonly isOptional: boolean;
  repeats: boolean;
}

const TOKEN = /<[^>]+>|\.\.\.|[[\]]|[^ <[\].]+/g;

/** `[...]` at the end stands for further arguments, which CMake ignores. */
export function parametersOf(usage: string): Parameter[] {
  const parameters: Parameter[] = [];
  const groupStarts: number[] = [];
  let last = 0;
  for (const token of usage.replace('[...]', '[<ignored>...]').match(TOKEN) ?? []) {
    if (token === '[') groupStarts.push(parameters.length);
    else if (token === ']') last = groupStarts.pop() ?? 0;
    else if (token === '...') for (const parameter of parameters.slice(last)) parameter.repeats = true;
    else {
      const words = token[0] === '<' ? undefined : token.split('|');
      last = parameters.length;
      parameters.push({
        name: words ? token : token.slice(1, -1),
        words,
        isOptional: groupStarts.length > 0,
        repeats: false,
      });
    }
  }
  return parameters;
}

/** The words as a parameter that takes one of them. */
export function oneOf(words: Iterable<string>): string {
  return [...words].join('|');
}

/** `<module or file>` has two. */
export function sortsOf({ name, words }: Parameter): Sort[] {
  const known: Readonly<Record<string, Sort | undefined>> = SORTS;
  return words ? [] : name.split(' or ').flatMap((each) => known[each.slice(each.lastIndexOf(' ') + 1)] ?? []);
}

/** Whether the command creates or sets what the argument names: `<out>`, `<new target>`. */
export function isDefinedBy({ name }: Parameter): boolean {
  return /^new |\bout$/.test(name);
}

export interface Keyword {
  readonly name: string;
  readonly kind: KeywordKind;
  /** What follows it, in the notation above. Empty for a flag. */
  readonly usage: string;
  readonly help: string;
}

export function keywordsOf(schema: Schema): Keyword[] {
  return Object.entries(schema).map(([name, line]) => {
    const [, values = '', help = ''] = /^\w+ ?(.*?): (.*)/.exec(line) ?? [];
    const kind = kindOf(line);
    return { name, kind, usage: kind.startsWith('list') && !values.includes('...') ? `${values}...` : values, help };
  });
}
