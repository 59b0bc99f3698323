// Splits any text into calls and arguments, with their places. Where the real parser would give up, this goes on.

export interface Stretch {
  readonly start: number;
  readonly end: number;
}

/** Its place leaves out quotes and brackets. */
export interface Argument extends Stretch {
  readonly text: string;
  readonly quoting: 'unquoted' | 'quoted' | 'bracket';
}

export interface ScannedCall extends Stretch {
  /** In lower case. */
  readonly name: string;
  readonly line: number;
  /** After the opening parenthesis. */
  readonly open: number;
  readonly args: readonly Argument[];
  /** False if a quote, a bracket or the call itself is left open. */
  readonly isWhole: boolean;
}

export interface Scan {
  readonly calls: readonly ScannedCall[];
  readonly comments: readonly Stretch[];
  /** What stands outside calls, and should not. */
  readonly strays: readonly Stretch[];
}

const BLANKS = /[ \t\r\n\ufeff]*/y;
const CALL_START = /([A-Za-z_]\w*)[ \t]*\(/y;
const LINE_OF_A_CALL = /\n[ \t]*(?!(?:AND|OR|NOT)\b)[A-Za-z_]\w*[ \t]*\(/y;
const REST_OF_LINE = /[^\n]*/y;
const BRACKET = /\[=*\[/y;
/** One piece of an unquoted argument. A pattern for the whole would run out of stack on a long one. */
const UNQUOTED = /\$\(\w*\)|[^ \t\r\n()#\\"$]+|\$|\\[^\n]?|"[^"\n()#\\]*"/y;

class Scanner implements Scan {
  readonly calls: ScannedCall[] = [];
  readonly comments: Stretch[] = [];
  readonly strays: Stretch[] = [];
  private at = 0;
  private isWhole = true;
  /** Closing marks that the rest of the text is known to lack. */
  private readonly absent = new Set<string>();

  constructor(
    private readonly text: string,
    private readonly isBroken: boolean,
  ) {
    let line = 1;
    let nextLine = text.indexOf('\n');
    while (this.skip(BLANKS) < text.length) {
      const start = this.at;
      for (; nextLine >= 0 && nextLine < start; nextLine = text.indexOf('\n', nextLine + 1)) line++;
      const name = this.match(CALL_START)?.[1];
      if (name) this.call(name, line);
      else if (text[start] === '#') this.comment();
      else this.strays.push({ start, end: this.skip(REST_OF_LINE) });
    }
  }

  private match(pattern: RegExp, at = this.at): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  private skip(pattern: RegExp): number {
    this.at += this.match(pattern)?.[0].length ?? 0;
    return this.at;
  }

  private comment(): void {
    const start = this.at++;
    if (!this.bracket()) this.skip(REST_OF_LINE);
    this.comments.push({ start, end: this.at });
  }

  /** What is never closed ends with its line. */
  private enclosed(start: number, end: number, closing: string, quoting: Argument['quoting']): Argument {
    this.at = end < 0 ? start : end + closing.length;
    if (end < 0) this.isWhole = false;
    const last = end < 0 ? this.skip(REST_OF_LINE) : end;
    return { start, end: last, text: this.text.slice(start, last), quoting };
  }

  private bracket(): Argument | undefined {
    const opening = this.match(BRACKET)?.[0];
    if (!opening) return undefined;
    const closing = opening.replaceAll('[', ']');
    const end = this.absent.has(closing) ? -1 : this.text.indexOf(closing, this.at);
    if (end < 0) this.absent.add(closing);
    return this.enclosed(this.at + opening.length, end, closing, 'bracket');
  }

  private quoted(): Argument {
    const { text } = this;
    const start = this.at + 1;
    let end = start;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    // A quote on a later line that has a word right after it opens another argument.
    const isAnothers = this.isBroken && /[^\s)]/.test(text[end + 1] ?? '') && text.slice(start, end).includes('\n');
    return this.enclosed(start, end >= text.length || isAnothers ? -1 : end, '"', 'quoted');
  }

  private unquoted(): Argument {
    const start = this.at;
    for (let before = -1; before < this.at; this.skip(UNQUOTED)) before = this.at;
    return { start, end: this.at, text: this.text.slice(start, this.at), quoting: 'unquoted' };
  }

  private call(name: string, line: number): void {
    const { text, at: start } = this;
    const open = this.skip(CALL_START);
    const args: Argument[] = [];
    this.isWhole = true;
    let depth = 1;
    while (depth > 0 && this.at < text.length) {
      const char = text[this.at];
      if (char === '\n' && this.isBroken && this.match(LINE_OF_A_CALL)) break;
      if (char === '#') this.comment();
      else if (char === '"') args.push(this.quoted());
      else if (!' \t\r\n()'.includes(char)) args.push(this.bracket() ?? this.unquoted());
      else {
        depth += char === '(' ? 1 : char === ')' ? -1 : 0;
        this.at++;
      }
    }
    const isWhole = this.isWhole && depth === 0;
    this.calls.push({ name: name.toLowerCase(), line, start, open, end: this.at, args, isWhole });
  }
}

/** In text that `isBroken`, a line that looks like a call ends the call before it. */
export function scan(text: string, isBroken: boolean): Scan {
  return new Scanner(text, isBroken);
}
