// Lays a call's arguments over the forms that its command declares, to tell what each is and what may come next.

import { memoize } from '../../base/memo';
import type { Form } from '../../language/declarations';
import { type Keyword, keywordsOf, type Parameter, parametersOf } from '../../language/usage';

export interface Role {
  /** Undefined for a keyword, and for an argument that has no place. */
  readonly parameter?: Parameter;
  readonly keyword?: Keyword;
}

const parsed = memoize(parametersOf);
const keywordTables = new WeakMap<Form, ReadonlyMap<string, Keyword>>();

/** A place in a list of parameters. */
class Cursor {
  private at = 0;

  constructor(private readonly parameters: readonly Parameter[]) {}

  /** The indexes of the parameters that the next argument could be, the likeliest first. */
  private reach(): number[] {
    const { parameters, at } = this;
    const indexes: number[] = [];
    const last = parameters[at - 1];
    // As in [<property> <value>]...
    let start = at - 1;
    while (last?.repeats && parameters[start - 1]?.repeats && !parameters[start - 1].words) start--;
    if (last?.repeats && (!parameters[at]?.repeats || parameters[at].words)) indexes.push(start);
    for (let index = at; index < parameters.length; index++) {
      indexes.push(index);
      if (!parameters[index].isOptional) break;
    }
    // As in PUBLIC|PRIVATE [<item>...], where the word may come again.
    if (last?.repeats && start > 1 && parameters[start - 1].words) indexes.push(start - 1);
    return indexes;
  }

  get next(): Parameter[] {
    return this.reach().map((index) => this.parameters[index]);
  }

  takeWord(word: string): Parameter | undefined {
    return this.moveTo(this.reach().find((index) => this.parameters[index].words?.includes(word)));
  }

  /** `left` counts the arguments after this one. A list or an optional parameter leaves the last ones to those that need them. */
  takeValue(left: number): Parameter | undefined {
    const { parameters } = this;
    const open = this.reach().filter((index) => !parameters[index].words);
    const needed = (index: number): number =>
      parameters.slice(index + 1).filter((each) => !each.isOptional && !each.words).length;
    return this.moveTo(open.find((index) => needed(index) <= left) ?? open[0]);
  }

  /** Passes over the words that a variable may have given. */
  skipWords(): void {
    const words = this.reach().findLast((index) => index >= this.at && this.parameters[index].words);
    this.moveTo(words);
  }

  private moveTo(index: number | undefined): Parameter | undefined {
    if (index === undefined) return undefined;
    this.at = index + 1;
    return this.parameters[index];
  }
}

export interface Fit {
  readonly form: Form;
  readonly roles: readonly Role[];
  /** What a further argument could be. */
  readonly next: readonly Parameter[];
  readonly keywords: readonly Keyword[];
  readonly score: number;
}

function fit(form: Form, words: readonly string[], isWhole: boolean): Fit {
  const table = keywordTables.get(form) ?? new Map(keywordsOf(form.keywords).map((each) => [each.name, each]));
  keywordTables.set(form, table);
  const main = new Cursor(parsed(form.usage));
  let inner: Cursor | undefined;
  let score = 0;
  const roles = words.map((word, index): Role => {
    const keyword = table.get(word);
    const fixed = main.takeWord(word) ?? (keyword ? undefined : inner?.takeWord(word));
    if (fixed || keyword) {
      score += fixed ? 2 : 1;
      inner = keyword && (keyword.usage || !fixed) ? new Cursor(parsed(keyword.usage)) : keyword ? undefined : inner;
      return keyword ? { keyword } : { parameter: fixed };
    }
    const left = isWhole ? words.length - index - 1 : Number.POSITIVE_INFINITY;
    const ofKeyword = inner?.takeValue(left);
    // A keyword that the usage spells out has its values there too.
    const isSpelled = ofKeyword && main.next.some(({ name, isOptional }) => !isOptional && name === ofKeyword.name);
    const parameter = ofKeyword && !isSpelled ? ofKeyword : main.takeValue(left);
    if (!parameter && word.includes('${')) main.skipWords();
    else if (!parameter) score -= 3;
    return { parameter };
  });
  const wanted = inner?.next ?? [];
  const awaitsValue = wanted.length > 0 && roles.at(-1)?.keyword?.kind === 'value';
  const isEarly = words.length === 0 && main.next.some(({ isOptional }) => !isOptional);
  if (isWhole && main.next.some(({ words, isOptional, repeats }) => words && !isOptional && !repeats) && score <= 0)
    score--;
  return {
    form,
    roles,
    next: awaitsValue ? wanted : [...wanted, ...main.next.filter(({ words }) => words || wanted.length === 0)],
    keywords: awaitsValue || isEarly ? [] : [...table.values()],
    score,
  };
}

/** The forms that fit best. `isWhole` is false for the words before the cursor. */
export function bestFits(forms: readonly Form[], words: readonly string[], isWhole: boolean): Fit[] {
  const fits = forms.map((form) => fit(form, words, isWhole));
  const best = Math.max(...fits.map(({ score }) => score));
  return fits.filter(({ score }) => score === best);
}
