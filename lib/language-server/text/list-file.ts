// One version of a list file: its calls and blocks, its syntax error, and a text that runs in spite of that.

import { type Range, TextDocument } from 'vscode-languageserver-textdocument';
import { fromNative, toNative } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { parse } from '../../language/syntax/parser';
import { sourceTextOf } from '../../language/syntax/source-text';
import { isBlockCommand, nest } from '../../language/syntax/structure';
import { type Scan, type ScannedCall, type Stretch, scan } from './scan';

export interface SyntaxFault {
  readonly message: string;
  readonly line: number;
  /** False if only the blocks are wrong. */
  readonly isLexical: boolean;
}

export interface Block {
  /** The call that opens it, and each elseif() and else(). */
  readonly arms: ScannedCall[];
  closer?: ScannedCall;
}

function faultOf(text: string): SyntaxFault | undefined {
  let isLexical = true;
  try {
    const calls = parse(sourceTextOf('', fromNative(text)));
    isLexical = false;
    nest(calls);
    return undefined;
  } catch (error) {
    // An argument of many megabytes is too much for the parser's patterns.
    if (!(error instanceof UserError || error instanceof RangeError)) throw error;
    const line = error instanceof UserError ? error.backtrace?.site.line : undefined;
    return { message: toNative(error.message), line: line ?? 1, isLexical };
  }
}

/** A call that fits no open block is a block by itself, without a closer. */
function blocksOf(calls: readonly ScannedCall[]): Block[] {
  const blocks: Block[] = [];
  const open: Block[] = [];
  for (const call of calls.filter(({ name }) => isBlockCommand(name))) {
    const opener = call.name.startsWith('else') ? 'if' : /^end(.*)/.exec(call.name)?.[1];
    const at = opener ? open.findLastIndex(({ arms }) => arms[0].name === opener) : -1;
    if (at < 0) {
      blocks.push({ arms: [call] });
      if (!opener) open.push(blocks[blocks.length - 1]);
    } else if (call.name.startsWith('end')) open.splice(at)[0].closer = call;
    else {
      open.length = at + 1;
      open[at].arms.push(call);
    }
  }
  return blocks;
}

const blank = (text: string): string => text.replace(/[^\n]/g, ' ');
const MOST_REPAIRS = 10;

export class ListFile {
  readonly text: string;
  readonly fault: SyntaxFault | undefined;
  readonly scan: Scan;
  readonly blocks: readonly Block[];
  readonly document: TextDocument;
  private readonly byLine: ReadonlyMap<number, ScannedCall>;
  private repaired: string | undefined;

  /** `path` is real. `version` is that of an open file. */
  constructor(
    readonly path: string,
    readonly uri: string,
    written: string,
    readonly version?: number,
  ) {
    // A template may have a line such as @PACKAGE_INIT@.
    const text = path.endsWith('.in') ? written.replace(/^[ \t]*@\w+@[ \t]*$/gm, blank) : written;
    this.text = text;
    this.fault = faultOf(text);
    this.scan = scan(text, this.fault?.isLexical ?? false);
    this.blocks = blocksOf(this.scan.calls);
    this.document = TextDocument.create(uri, 'cmake', version ?? 0, text);
    this.byLine = new Map(this.scan.calls.map((call) => [call.line, call]));
  }

  rangeOf({ start, end }: Stretch): Range {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }

  callOn(line: number): ScannedCall | undefined {
    return this.byLine.get(line);
  }

  /** A cursor after the closing parenthesis is outside. */
  callAt(offset: number): ScannedCall | undefined {
    const call = this.scan.calls.findLast(({ start }) => start <= offset);
    return call && (offset < call.end || (offset === call.end && !call.isWhole)) ? call : undefined;
  }

  /** The first line of the call on a line, or else the line without its indentation. */
  stretchOfLine(line: number): Stretch {
    const call = this.callOn(line);
    const from = this.document.offsetAt({ line: Math.max(line - 1, 0), character: 0 });
    const pattern = /([ \t]*)[^\r\n]*/y;
    pattern.lastIndex = call?.start ?? from;
    const { 0: whole, 1: indent, index } = pattern.exec(this.text) as RegExpExecArray;
    return { start: index + indent.length, end: Math.min(index + whole.length, call?.end ?? this.text.length) };
  }

  /** The function() or macro() calls whose bodies hold the offset, innermost first. */
  definitionsAround(offset: number): ScannedCall[] {
    return this.blocks
      .filter(
        ({ arms: [{ name, start }], closer }) =>
          /^(?:function|macro)$/.test(name) && start <= offset && offset <= (closer?.end ?? offset),
      )
      .map(({ arms }) => arms[0])
      .reverse();
  }

  /** With spaces in place of what does not parse, so that every other call keeps its line. */
  get runnableText(): string {
    this.repaired ??= this.fault ? this.repair() : this.text;
    return this.repaired;
  }

  private repair(): string {
    const broken = new Set<Stretch>([...this.scan.strays, ...this.scan.calls.filter(({ isWhole }) => !isWhole)]);
    for (const { arms, closer } of this.blocks) {
      const calls = closer ? [...arms, closer] : arms;
      if (!closer || calls.some(({ isWhole }) => !isWhole)) for (const call of calls) broken.add(call);
    }
    let text = '';
    for (const { start, end } of [...broken].sort((a, b) => a.start - b.start))
      text += this.text.slice(text.length, start) + blank(this.text.slice(start, end));
    text += this.text.slice(text.length);
    for (let repairs = 0; repairs < MOST_REPAIRS; repairs++) {
      const fault = faultOf(text);
      if (!fault) return text;
      const line = this.stretchOfLine(fault.line);
      const call = this.callAt(line.start) ?? line;
      const [start, end] = [Math.min(call.start, line.start), Math.max(call.end, line.end)];
      text = text.slice(0, start) + blank(text.slice(start, end)) + text.slice(end);
    }
    return '';
  }
}
