// A command declares its forms. That one declaration picks the form of a call, counts its arguments, words the
// errors, and tells help and editors what the command takes.

import type { Bytes } from '../base/bytes';
import { addTo } from '../base/collections';
import { UserError } from '../diagnostics/errors';
import { didYouMean } from '../diagnostics/suggest';
import type { Interpreter } from './eval/interpreter';
import type { Command } from './eval/runtime';
import type { Schema } from './keywords';
import { keywordsOf, type Parameter, parametersOf } from './usage';

/** One way to call a command. */
export interface Form<C extends Interpreter = never> {
  /** In the notation of usage.ts. Keywords that may stand anywhere after it need not be spelled out. */
  readonly usage: string;
  readonly help: string;
  readonly keywords: Schema;
  /** Gets all the arguments, a subcommand's name among them. */
  readonly run: Command<C> | undefined;
}

export interface Declaration {
  readonly help: string;
  readonly forms: readonly Form[];
}

export type Declared<C extends Interpreter = Interpreter> = Command<C> & { readonly declaration: Declaration };

type Parts<C extends Interpreter> = [] | [run: Command<C>] | [keywords: Schema] | [keywords: Schema, run: Command<C>];

const NO_KEYWORDS: Schema = {};

export function form<C extends Interpreter>(usage: string, help: string, ...[first, second]: Parts<C>): Form<C> {
  const isRun = typeof first === 'function';
  return { usage, help, keywords: (!isRun && first) || NO_KEYWORDS, run: isRun ? first : second };
}

/** What a call must look like to have a form, or one of several that are told apart later. */
interface Shape {
  /** The words that it needs, at places that no optional argument can shift. */
  readonly anchors: readonly (readonly [at: number, words: readonly string[]])[];
  readonly least: number;
  readonly most: number;
}

function shapeOf({ usage, keywords }: Form): Shape {
  const parameters = parametersOf(usage);
  const anchors: [number, readonly string[]][] = [];
  for (const [at, { words, isOptional, repeats }] of parameters.entries()) {
    if (isOptional || repeats || (at > 0 && words?.some((word) => Object.hasOwn(keywords, word)))) break;
    if (words) anchors.push([at, words]);
  }
  const isPlaced = (keyword: string): boolean =>
    parameters.some((each) => each.isOptional && each.words?.includes(keyword));
  const isOpen = parameters.some(({ repeats }) => repeats) || !Object.keys(keywords).every(isPlaced);
  const least = parameters.filter(({ isOptional }) => !isOptional).length;
  return { anchors, least, most: isOpen ? Number.POSITIVE_INFINITY : parameters.length };
}

const MOST_KEYWORDS_SHOWN = 4;

export function signatureOf(name: Bytes, { usage, keywords }: Form): string {
  const spelled = parametersOf(usage).flatMap(({ words = [] }) => words);
  const others = keywordsOf(keywords)
    .filter((keyword) => !spelled.includes(keyword.name))
    .map((keyword) => (keyword.usage ? `[${keyword.name} ${keyword.usage}]` : `[${keyword.name}]`));
  const parts = [usage, ...(others.length > MOST_KEYWORDS_SHOWN ? ['[<option>...]'] : others)];
  return `${name}(${parts.filter(Boolean).join(' ')})`;
}

/** Undefined for a function or a macro of the project. */
export function declarationOf(command: Command<never> | undefined): Declaration | undefined {
  return (command as Partial<Declared> | undefined)?.declaration;
}

/** A module may call a command, so the call that is running need not have the command's name. */
function nameOf(first: Form, { runtime, site }: Interpreter): Bytes {
  const has = (name: Bytes): boolean => declarationOf(runtime.slot(name).run)?.forms.includes(first) ?? false;
  const written = site?.command ?? '';
  return has(written.toLowerCase()) ? written : (runtime.commandNames().findLast(has) ?? written);
}

export function usageError(cx: Interpreter, problem: string, ...forms: readonly Form[]): UserError {
  const name = nameOf(forms[0], cx);
  return new UserError(`${problem} Expected:${forms.map((each) => `\n ${signatureOf(name, each)}`).join('')}`);
}

function countError(cx: Interpreter, args: readonly Bytes[], least: number, forms: readonly Form[]): UserError {
  if (args.length >= least) return usageError(cx, 'Too many arguments.', ...forms);
  const isAbsent = ({ name, isOptional }: Parameter): boolean =>
    !isOptional && Object.hasOwn(forms[0].keywords, name) && !args.includes(name);
  const absent = forms.length === 1 ? parametersOf(forms[0].usage).find(isAbsent) : undefined;
  return usageError(cx, absent ? `${absent.name} is missing.` : 'Too few arguments.', ...forms);
}

const shapes = new WeakMap<Form, Shape>();

/** Counts the arguments of a form that a command has had to recognise by itself. */
export function expectForm(cx: Interpreter, expected: Form, args: readonly Bytes[]): void {
  const shape = shapes.get(expected) ?? shapeOf(expected);
  shapes.set(expected, shape);
  const { least, most } = shape;
  if (args.length < least || args.length > most) throw countError(cx, args, least, [expected]);
}

interface Route<C extends Interpreter> extends Shape {
  readonly forms: readonly Form[];
  readonly run: Command<C>;
}

/** Finds the function for a call. Made when a command is first called, so that declaring one costs next to nothing. */
class Router<C extends Interpreter> {
  private readonly routes: Route<C>[];
  /** In these, the routes with the most anchors come first. */
  private readonly byFirstWord = new Map<Bytes, Route<C>[]>();
  private readonly others: Route<C>[] = [];

  constructor(forms: readonly Form<C>[], otherwise: Command<C> | undefined) {
    const byAnchors = new Map<string, Route<C>>();
    for (const each of forms) {
      const shape = shapeOf(each);
      const anchors = each.run ? shape.anchors : [];
      const run = each.run ?? otherwise;
      const twin = byAnchors.get(String(anchors));
      if (!run) continue;
      byAnchors.set(String(anchors), {
        anchors,
        least: Math.min(shape.least, twin?.least ?? shape.least),
        most: Math.max(shape.most, twin?.most ?? 0),
        forms: [...(twin?.forms ?? []), each],
        run,
      });
    }
    this.routes = [...byAnchors.values()];
    for (const route of this.routes.toSorted((a, b) => b.anchors.length - a.anchors.length)) {
      const [first, ...rest] = route.anchors;
      if (first?.[0] !== 0) this.others.push(route);
      else for (const word of first[1]) addTo(this.byFirstWord, word, { ...route, anchors: rest });
    }
  }

  find(args: readonly Bytes[]): Route<C> | undefined {
    const routes = (this.byFirstWord.size > 0 && this.byFirstWord.get(args[0])) || this.others;
    return routes[0]?.anchors.length === 0 ? routes[0] : matching(routes, args);
  }

  /** Names the words that could have stood where the call left the last form behind. */
  mismatch(args: readonly Bytes[], cx: C): UserError {
    const misses = this.routes.flatMap(({ anchors, forms }) => {
      const miss = anchors.find(([at, words]) => !words.includes(args[at]));
      return miss ? [{ at: miss[0], words: miss[1], forms }] : [];
    });
    const at = Math.max(...misses.map((miss) => miss.at));
    const nearest = misses.filter((miss) => miss.at === at);
    const words = [...new Set(nearest.flatMap((miss) => miss.words))];
    if (at > args.length)
      return countError(
        cx,
        args,
        at,
        nearest.flatMap((miss) => miss.forms),
      );
    if (at === args.length) return new UserError(`Expected one of ${words.join(', ')}.`);
    const hint = didYouMean(args[at], words) || (at > 0 ? ` Expected one of ${words.join(', ')}.` : '');
    return new UserError(`Unknown ${at === 0 ? 'subcommand' : 'argument'} "${args[at]}".${hint}`);
  }
}

function matching<R extends Shape>(routes: readonly R[], args: readonly Bytes[]): R | undefined {
  return routes.find(({ anchors }) => anchors.every((anchor) => anchor[1].includes(args[anchor[0]])));
}

/** For a command that must see a call before its form is chosen. */
export function declaring<C extends Interpreter>(declaration: Declaration, run: Command<C>): Declared<C> {
  return Object.assign(run, { declaration });
}

/**
 * A call goes to the form whose fixed words it has. Forms with the same fixed words share a function, and `otherwise`
 * runs the forms that have none.
 */
export function overloaded<C extends Interpreter>(
  help: string,
  forms: readonly Form<C>[],
  otherwise?: Command<C>,
): Declared<C> {
  let router: Router<C> | undefined;
  const dispatch: Command<C> = (args, cx) => {
    router ??= new Router(forms, otherwise);
    const route = router.find(args);
    if (route === undefined) throw router.mismatch(args, cx);
    if (args.length < route.least || args.length > route.most) throw countError(cx, args, route.least, route.forms);
    route.run(args, cx);
  };
  return declaring({ help, forms }, dispatch);
}

/** A command with one form. */
export function command<C extends Interpreter>(
  usage: string,
  help: string,
  ...parts: [run: Command<C>] | [keywords: Schema, run: Command<C>]
): Declared<C> {
  return overloaded(help, [form(usage, help, ...parts)]);
}
