// Turns a list file's text into calls.

import type { Bytes } from '../../base/bytes';
import { intern, memoize } from '../../base/memo';
import { placeAt, type SourceText } from '../../diagnostics/backtrace';
import { FatalError } from '../../diagnostics/errors';
import { explainLookalike } from './source-text';
import type { Call, Quoting, RawArgument } from './tree';

const PLAIN = String.raw`[^ \0\t\r\n()#\\"]|\\[^\0\n]`;
const MAKE_VARIABLE = String.raw`\$\(\w*\)`;
// An unquoted argument may hold $(NAME) and, after its first character, "quoted text".
const UNQUOTED = new RegExp(
  `(?:${MAKE_VARIABLE}|${PLAIN})(?:${MAKE_VARIABLE}|${PLAIN}|"(?:${MAKE_VARIABLE}|${PLAIN}|[ \\t])*")*`,
  'y',
);
/** An argument that means its own text, and is followed by a space or the end of the call. */
const WORD = /[^ \0\t\r\n()#\\"$;[]+(?=[ \t\n)])/y;
const SIMPLY_QUOTED = /"[^"\\\n]*"/y;
const COMMAND_NAME = /[A-Za-z_]\w*/y;
const BRACKET_OPEN = /\[=*\[/y;

const LINE_END = 10;
const HASH = 35;
const OPEN = 40;
const CLOSE = 41;

export type SyntaxWarning = (message: string, offset: number) => void;

const commandName = memoize((command) => intern(command.toLowerCase()));

class Parser {
  private readonly text: Bytes;
  private at = 0;
  private line = 1;

  constructor(
    private readonly source: SourceText,
    private readonly warn: SyntaxWarning,
  ) {
    this.text = source.text;
  }

  calls(): Call[] {
    const { text } = this;
    const calls: Call[] = [];
    let lineIsFree = true;
    while (this.skipBlanks() < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === LINE_END) {
        this.at++;
        this.line++;
        lineIsFree = true;
      } else if (code === HASH) {
        if (this.skipComment()) lineIsFree = false;
      } else {
        if (!lineIsFree) this.fail('Expected the end of the line: each command starts on a line of its own.');
        calls.push(this.call());
        lineIsFree = false;
      }
    }
    return calls;
  }

  private fail(message: string, offset = this.at): never {
    const hint = explainLookalike(this.text.slice(offset, offset + 3));
    throw new FatalError(`Parse error. ${message}${hint}`, placeAt(this.source, offset));
  }

  private match(pattern: RegExp): Bytes | undefined {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : undefined;
  }

  private advanceTo(end: number): void {
    const { text } = this;
    for (let at = text.indexOf('\n', this.at); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) this.line++;
    this.at = end;
  }

  private skipBlanks(): number {
    const { text } = this;
    let { at } = this;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code !== 32 && code !== 9 && code !== 13) break;
    }
    this.at = at;
    return at;
  }

  /** Returns whether it was a bracket comment. */
  private skipComment(): boolean {
    this.at++;
    if (this.bracket() !== undefined) return true;
    const end = this.text.indexOf('\n', this.at);
    this.at = end < 0 ? this.text.length : end;
    return false;
  }

  private bracket(): Bytes | undefined {
    const opening = this.text[this.at] === '[' ? this.match(BRACKET_OPEN) : undefined;
    if (opening === undefined) return undefined;
    const closing = opening.replaceAll('[', ']');
    const start = this.at + opening.length;
    const end = this.text.indexOf(closing, start);
    if (end < 0) this.fail(`The ${opening} of line ${this.line} has no ${closing}.`, this.text.length);
    this.advanceTo(end + closing.length);
    return this.text.slice(this.text[start] === '\n' ? start + 1 : start, end);
  }

  private quoted(): Bytes {
    const { text } = this;
    const simple = this.match(SIMPLY_QUOTED);
    if (simple !== undefined) {
      this.at += simple.length;
      return simple.slice(1, -1);
    }
    let content = '';
    let start = this.at + 1;
    let end = start;
    for (; text[end] !== '"'; end++) {
      if (end >= text.length) this.fail(`The quote that opens on line ${this.line} is never closed.`, text.length);
      if (text[end] !== '\\' || text[++end] !== '\n') continue;
      content += text.slice(start, end - 1);
      start = end + 1;
    }
    this.advanceTo(end + 1);
    return content + text.slice(start, end);
  }

  private call(): Call {
    const { at: offset, line } = this;
    const command = this.match(COMMAND_NAME) ?? this.fail('Expected the name of a command.');
    this.at += command.length;
    if (this.text[this.skipBlanks()] !== '(') this.fail(`Expected "(" after "${command}".`);
    this.at++;
    const args = this.argumentsOf(command, offset);
    return { source: this.source, line, offset, command, name: commandName(command), args, endLine: this.line };
  }

  private argumentsOf(command: Bytes, offset: number): RawArgument[] {
    const args: RawArgument[] = [];
    let depth = 0;
    /** What the next argument would touch, if no space comes first. */
    let touching: Quoting | undefined;
    for (;;) {
      const before = this.at;
      if (this.skipBlanks() > before) touching = undefined;
      const { line, at: start, text } = this;
      if (start >= text.length) this.fail(`The call of ${command}() has no closing ")".`, offset);
      const code = text.charCodeAt(start);
      if (code === LINE_END) {
        this.at++;
        this.line++;
        touching = undefined;
      } else if (code === HASH) {
        touching = this.skipComment() ? 'bracket' : undefined;
      } else if (code === OPEN || code === CLOSE) {
        this.at++;
        depth += code === OPEN ? 1 : -1;
        // A copy has no room to spare, and the calls of a project stay in memory.
        if (depth < 0) return args.slice();
        args.push({ text: text[start], quoting: 'unquoted', line, isWord: true });
        touching = code === OPEN ? undefined : 'unquoted';
      } else {
        const argument = this.argument(line);
        if (touching !== undefined) {
          const message = 'Put a space between this argument and what comes before it.';
          if (touching === 'bracket' || argument.quoting === 'bracket') this.fail(message, start);
          this.warn(message, start);
        }
        args.push(argument);
        touching = argument.quoting;
      }
    }
  }

  private argument(line: number): RawArgument {
    if (this.text[this.at] === '"') return { text: this.quoted(), quoting: 'quoted', line, isWord: false };
    const word = this.match(WORD);
    const bracketed = word === undefined ? this.bracket() : undefined;
    if (bracketed !== undefined) return { text: bracketed, quoting: 'bracket', line, isWord: false };
    const text = word ?? this.match(UNQUOTED) ?? this.fail('This character cannot stand outside quotes.');
    this.at += text.length;
    return { text, quoting: 'unquoted', line, isWord: word !== undefined };
  }
}

/** Throws a FatalError at the place where the text stops making sense. */
export function parse(source: SourceText, warn: SyntaxWarning = () => {}): Call[] {
  return new Parser(source, warn).calls();
}
