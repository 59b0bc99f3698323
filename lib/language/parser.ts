// Turns a list file's text into calls.

import { placeAt, type SourceText } from '../diagnostics/backtrace';
import { FatalError } from '../diagnostics/errors';
import type { Bytes } from '../host/bytes';
import { explainLookalike } from './source-text';
import type { Call, Quoting, RawArgument } from './syntax';

const PLAIN = String.raw`[^ \0\t\r\n()#\\"]|\\[^\0\n]`;
const MAKE_VARIABLE = String.raw`\$\(\w*\)`;
// An unquoted argument may hold $(NAME) and, after its first character, "quoted text".
const UNQUOTED = new RegExp(
  `(?:${MAKE_VARIABLE}|${PLAIN})(?:${MAKE_VARIABLE}|${PLAIN}|"(?:${MAKE_VARIABLE}|${PLAIN}|[ \\t])*")*`,
  'y',
);
const SIMPLY_QUOTED = /"[^"\\\n]*"/y;
const COMMAND_NAME = /[A-Za-z_]\w*/y;
const BRACKET_OPEN = /\[=*\[/y;

export type SyntaxWarning = (message: string, offset: number) => void;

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
    const calls: Call[] = [];
    let lineIsFree = true;
    while (this.skipBlanks() < this.text.length) {
      const char = this.text[this.at];
      if (char === '\n') {
        this.passLineEnd();
        lineIsFree = true;
      } else if (char === '#') {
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
    for (; this.at < end; this.at++) if (this.text.charCodeAt(this.at) === 10) this.line++;
  }

  private passLineEnd(): void {
    this.at++;
    this.line++;
  }

  private skipBlanks(): number {
    for (let code = this.text.charCodeAt(this.at); code === 32 || code === 9 || code === 13; ) {
      code = this.text.charCodeAt(++this.at);
    }
    return this.at;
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
    return { source: this.source, line, offset, command, name: command.toLowerCase(), args, endLine: this.line };
  }

  private argumentsOf(command: Bytes, offset: number): RawArgument[] {
    const args: RawArgument[] = [];
    let depth = 0;
    /** What the next argument would touch, if no space comes first. */
    let touching: Quoting | undefined;
    for (;;) {
      const before = this.at;
      if (this.skipBlanks() > before) touching = undefined;
      const { line, at: start } = this;
      const char = this.text[start];
      if (char === undefined) this.fail(`The call of ${command}() has no closing ")".`, offset);
      if (char === '\n') {
        this.passLineEnd();
        touching = undefined;
      } else if (char === '#') {
        touching = this.skipComment() ? 'bracket' : undefined;
      } else if (char === '(' || char === ')') {
        this.at++;
        depth += char === '(' ? 1 : -1;
        if (depth < 0) return args;
        args.push({ text: char, quoting: 'unquoted', line });
        touching = char === '(' ? undefined : 'unquoted';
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
    if (this.text[this.at] === '"') return { text: this.quoted(), quoting: 'quoted', line };
    const bracketed = this.bracket();
    if (bracketed !== undefined) return { text: bracketed, quoting: 'bracket', line };
    const text = this.match(UNQUOTED) ?? this.fail('This character cannot stand outside quotes.');
    this.at += text.length;
    return { text, quoting: 'unquoted', line };
  }
}

/** Throws a FatalError at the place where the text stops making sense. */
export function parse(source: SourceText, warn: SyntaxWarning = () => {}): Call[] {
  return new Parser(source, warn).calls();
}
