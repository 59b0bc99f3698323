// Compiles raw arguments to closures that expand them. Literal arguments are split once, here.

import type { Bytes } from '../../base/bytes';
import { intern } from '../../base/memo';
import { parseTemplate, type Reference, type Template } from '../syntax/template';
import type { RawArgument } from '../syntax/tree';
import { appendElements, isWholeElement } from '../values/lists';
import type { Interpreter } from './interpreter';
import { findHoles, holeReader, type MacroFrame } from './macro-frame';
import { READERS, readVariable } from './references';

/** The parameters of the macro whose body is being compiled, if any. */
export type MacroParameters = readonly Bytes[] | undefined;

/** An argument's text: known now, or worked out at each call. */
export type Text = Bytes | ((cx: Interpreter) => Bytes);

/** A generator expression's `$<` means nothing yet. */
const NOT_LITERAL = /\\|\$(?!<)/;
const MOST_REMEMBERED_SUBSTITUTIONS = 64;

export function evaluateText(text: Text, cx: Interpreter): Bytes {
  return typeof text === 'string' ? text : text(cx);
}

function compileReference({ domain, name: template }: Reference, line: number, macro: MacroParameters): Text {
  const name = compileTemplate(template, line, macro);
  const read = READERS[domain];
  if (typeof name !== 'string') return (cx) => read(cx, name(cx));
  if (domain !== 'variable') return (cx) => read(cx, name);
  if (name === 'CMAKE_CURRENT_LIST_LINE') return String(line);
  const hole = macro && holeReader(macro, name);
  if (hole) return (cx) => hole(cx.macroFrame as MacroFrame) ?? readVariable(cx, name);
  return (cx) => readVariable(cx, name);
}

function compileTemplate(template: Template, line: number, macro: MacroParameters): Text {
  const parts = template.map((part) => (typeof part === 'string' ? intern(part) : compileReference(part, line, macro)));
  if (parts.length <= 1) return parts[0] ?? '';
  return (cx) => {
    let text = '';
    for (let index = 0; index < parts.length; index++) text += evaluateText(parts[index], cx);
    return text;
  };
}

function isLiteral(text: Bytes): boolean {
  return !NOT_LITERAL.test(text);
}

function compileSource(text: Bytes, line: number, macro?: MacroParameters): Text {
  if (isLiteral(text)) return intern(text);
  return compileTemplate(parseTemplate(text, 'argument'), line, macro);
}

/** Substitutes the macro's arguments as text and parses the result, which is what a macro is defined to do. */
function compileSubstitution({ text, line }: RawArgument): (cx: Interpreter) => Bytes {
  const compiled = new Map<Bytes, Text>();
  return (cx) => {
    const substituted = (cx.macroFrame as MacroFrame).substituteText(text);
    let known = compiled.get(substituted);
    if (known === undefined) {
      known = compileSource(substituted, line);
      if (compiled.size < MOST_REMEMBERED_SUBSTITUTIONS) compiled.set(substituted, known);
    }
    return evaluateText(known, cx);
  };
}

export function compileArgument(argument: RawArgument, macro: MacroParameters): Text {
  if (argument.quoting === 'bracket') return argument.text;
  if (argument.isWord) return intern(argument.text);
  const holes = macro ? findHoles(macro, argument.text) : 'none';
  if (holes === 'none') return compileSource(argument.text, argument.line);
  const bySubstitution = compileSubstitution(argument);
  if (holes === 'tangled') return bySubstitution;
  const direct = compileSource(argument.text, argument.line, macro);
  return (cx) => ((cx.macroFrame as MacroFrame).plain ? evaluateText(direct, cx) : bySubstitution(cx));
}

/** Texts that each give one argument, except that those marked in `splits` are lists. */
export interface CompiledArguments {
  readonly texts: readonly Text[];
  readonly quoted: readonly boolean[];
  readonly splits: readonly boolean[];
}

export function compileEach(args: readonly RawArgument[], macro: MacroParameters): CompiledArguments {
  const texts: Text[] = [];
  const quoted: boolean[] = [];
  for (const argument of args) {
    const text = compileArgument(argument, macro);
    if (argument.quoting === 'unquoted' && !argument.isWord && typeof text === 'string')
      appendElements(texts as Bytes[], text);
    else texts.push(text);
    while (quoted.length < texts.length) quoted.push(argument.quoting !== 'unquoted');
  }
  return { texts, quoted, splits: texts.map((text, index) => typeof text !== 'string' && !quoted[index]) };
}

/** The texts that are known now, with the others left empty, and the places of those others. */
export function partition(texts: readonly Text[]): { fixed: Bytes[]; open: number[] } {
  const open: number[] = [];
  const fixed: Bytes[] = [];
  for (const text of texts) {
    if (typeof text !== 'string') open.push(fixed.length);
    fixed.push(typeof text === 'string' ? text : '');
  }
  return { fixed, open };
}

export type Expander = (cx: Interpreter) => readonly Bytes[];

export function compileArguments(
  args: readonly RawArgument[],
  macro?: MacroParameters,
  append = appendElements,
): Expander {
  const { texts, splits } = compileEach(args, macro);
  if (texts.every((text) => typeof text === 'string')) return () => texts as Bytes[];
  const last = args[args.length - 1];
  if (macro === undefined && last.text === '${ARGN}' && last.quoting === 'unquoted')
    return endingInArgn(args.slice(0, -1));
  // Most calls keep their length, and copying an array is quicker than growing one.
  const { fixed, open } = partition(texts);
  return (cx) => {
    const values = fixed.slice();
    let keepsLength = true;
    for (let at = 0; at < open.length; at++) {
      const index = open[at];
      const value = (texts[index] as (cx: Interpreter) => Bytes)(cx);
      values[index] = value;
      if (splits[index] && (value === '' || value.includes(';'))) keepsLength = false;
    }
    return keepsLength ? values : withListsSplit(values, splits, append);
  };
}

/** A function that hands its arguments on need not join them and split them again. */
function endingInArgn(others: readonly RawArgument[]): Expander {
  const expandOthers = compileArguments(others);
  return (cx) => {
    const values = expandOthers(cx).slice();
    const passed = cx.runtime.watchers === undefined ? cx.scope.extraArguments() : undefined;
    if (passed?.every(isWholeElement)) for (let at = 0; at < passed.length; at++) values.push(passed[at]);
    else appendElements(values, readVariable(cx, 'ARGN'));
    return values;
  };
}

function withListsSplit(values: readonly Bytes[], splits: readonly boolean[], append: typeof appendElements): Bytes[] {
  const items: Bytes[] = [];
  for (let index = 0; index < values.length; index++) {
    if (splits[index]) append(items, values[index]);
    else items.push(values[index]);
  }
  return items;
}

/** An escape, or a dollar that is not that of a plain `${name}` or a generator expression. */
const NEEDS_PARSING = /\\|\$(?!<|\{[\w/.+-]*\})/;

/** Replaces plain references, without building what would only serve a next time. */
function substituteOnce(text: Bytes, line: number, cx: Interpreter): Bytes {
  if (NEEDS_PARSING.test(text)) return evaluateText(compileSource(text, line), cx);
  let result = '';
  let start = 0;
  for (let at = text.indexOf('${'); at >= 0; at = text.indexOf('${', start)) {
    const end = text.indexOf('}', at);
    const name = text.slice(at + 2, end);
    result += text.slice(start, at) + (name === 'CMAKE_CURRENT_LIST_LINE' ? line : readVariable(cx, name));
    start = end + 1;
  }
  return result + text.slice(start);
}

/** For a call that may never run again, which is most of a project's: nothing is kept for a next time. */
export function expandOnce(args: readonly RawArgument[], cx: Interpreter): Bytes[] {
  const values: Bytes[] = [];
  for (let at = 0; at < args.length; at++) {
    const { text, quoting, line, isWord } = args[at];
    if (isWord || quoting === 'bracket') values.push(text);
    else {
      const value = isLiteral(text) ? text : substituteOnce(text, line, cx);
      if (quoting === 'unquoted') appendElements(values, value);
      else values.push(value);
    }
  }
  return values;
}
