// The whole terminal, for a program that draws on it and reads keys.

import { isatty } from 'node:tty';
import { stringWidth, terminal, truncateString } from 'terminal-kit';
import { type Bytes, fromNative, toNative } from '../base/bytes';

export type Style = 'bold' | 'dim' | 'inverse' | 'yellow' | 'green' | 'red';

export interface Cell {
  readonly text: Bytes;
  /** It is cut or padded to this. Without one, it is as wide as its text. */
  readonly width?: number;
  readonly styles?: readonly Style[];
}

export type Row = readonly Cell[];

/** A character, or a name such as ENTER, PAGE_UP or CTRL_C. REDRAW stands for a change that no key made. */
export type Key = Bytes;

const COLOURS: readonly Style[] = ['yellow', 'green', 'red'];

/** A project's text must not steer the terminal. */
const printable = (text: Bytes): string => toNative(text).replace(/\p{Cc}/gu, '?');

function fitted(text: string, width: number): string {
  const cut = stringWidth(text) <= width ? text : width > 0 ? `${truncateString(text, width - 1)}…` : '';
  return cut + ' '.repeat(Math.max(0, width - stringWidth(cut)));
}

export const hasKeyboard = (): boolean => isatty(0);

export class Screen {
  private readonly keys: Key[] = [];
  private wake = (): void => {};
  /** While a line is edited, the library takes the keys. */
  private isTyping = false;

  constructor(private readonly hasColour: boolean) {
    terminal.on('key', (key: string) => {
      if (!this.isTyping) this.post(fromNative(key));
      else if (/^(?:KP_)?ENTER$|^ESCAPE$/.test(key)) this.isTyping = false;
      else if (key === 'CTRL_C') terminal.emit('key', 'ESCAPE', ['ESCAPE'], {});
    });
    terminal.on('resize', () => this.post('REDRAW'));
  }

  /** A terminal that reports no size has the usual one. */
  get size(): { width: number; height: number } {
    const known = (count: number, usual: number): number => (count > 0 && Number.isFinite(count) ? count : usual);
    return { width: known(terminal.width, 80), height: known(terminal.height, 24) };
  }

  /** Covers what the terminal showed, until `hide`. */
  show(): void {
    terminal.fullscreen(true);
    terminal.hideCursor();
    terminal.grabInput({});
  }

  /** Unless it goes on reading keys, other programs may then use the terminal. */
  hide(readsKeys = false): void {
    terminal.hideCursor(false);
    terminal.fullscreen(false);
    terminal.grabInput(readsKeys ? {} : false);
  }

  post(key: Key): void {
    this.keys.push(key);
    this.wake();
  }

  async nextKey(): Promise<Key> {
    if (this.keys.length === 0) await new Promise<void>((resolve) => Object.assign(this, { wake: resolve }));
    return this.keys.shift() as Key;
  }

  draw(rows: readonly Row[]): void {
    const { width, height } = this.size;
    const lines = rows.slice(0, height).map((cells, at) => {
      let left = width;
      const texts = cells.map(({ text, width: wanted, styles = [] }) => {
        const shown = fitted(printable(text), Math.min(wanted ?? stringWidth(printable(text)), left));
        left -= stringWidth(shown);
        const used = styles.filter((style) => this.hasColour || !COLOURS.includes(style));
        return used.map((style) => terminal[style].str()).join('') + shown + terminal.styleReset.str();
      });
      return `${terminal.moveTo.str(1, at + 1)}${texts.join('')}${' '.repeat(left)}`;
    });
    terminal.noFormat(lines.join(''));
  }

  /** Clears the bottom of the screen, from the row `top` or higher, and lets a line be edited there. Undefined if that is cancelled. */
  async readLine(top: number, title: Bytes, initial: Bytes): Promise<Bytes | undefined> {
    const { width, height } = this.size;
    const shown = printable(initial);
    const y = Math.max(2, Math.min(top + 2, height - Math.ceil(stringWidth(shown) / width)));
    terminal.moveTo(1, y - 1).eraseDisplayBelow();
    terminal.inverse.noFormat(fitted(printable(title), width));
    terminal.hideCursor(false);
    // The library's types lack x and y.
    const options = { x: 1, y, default: shown, cancelable: true };
    const field = terminal.inputField(options);
    this.isTyping = true;
    // What was typed ahead.
    for (const key of this.keys.splice(0).map(toNative))
      terminal.emit('key', key, [key], { isCharacter: [...key].length === 1 });
    const text = await field.promise;
    terminal.hideCursor();
    // Bytes that cannot be shown survive as long as nothing is changed.
    return text === shown ? initial : text && fromNative(text);
  }
}
