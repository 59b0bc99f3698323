// Lays out errors and warnings in the frame that editors parse.

import { maskCredentials } from '../base/credentials';
import { type Backtrace, type Site, sitesOf } from './backtrace';

const WIDTH = 77;
const LONGEST_SOURCE_LINE = 200;
const LONGEST_CALL_STACK = 40;

function wrap(paragraph: string): string {
  const lines: string[] = [];
  let line = '';
  for (const word of paragraph.split(' ')) {
    if (word === '') continue;
    const gap = line.endsWith('.') ? '  ' : ' ';
    if (line === '') line = word;
    else if (line.length + gap.length + word.length < WIDTH - 1) line += gap + word;
    else {
      lines.push(line);
      line = word;
    }
  }
  return [...lines, line].map((text) => `  ${text}`).join('\n');
}

/** For help: the text in lines that fit a terminal, indented by `first` and then by `later` spaces. */
export function fill(text: string, first: number, later: number = first, width: number = WIDTH): string {
  const lines = text.match(new RegExp(`\\S.{0,${Math.max(1, width - later)}}(?= |$)|\\S+`, 'g')) ?? [];
  return lines.map((line, at) => `${' '.repeat(at === 0 ? first : later)}${line.trimEnd()}\n`).join('');
}

/** Each line is a paragraph to be wrapped, except that lines which start with a space are kept as they are. */
function formatBody(message: string): string {
  const blocks: string[] = [];
  let inVerbatimBlock = false;
  for (const line of message.split('\n')) {
    const verbatim = line.startsWith(' ');
    if (verbatim && inVerbatimBlock) blocks[blocks.length - 1] += `\n  ${line}`;
    else if (line !== '') blocks.push(verbatim ? `  ${line}` : wrap(line));
    inVerbatimBlock = verbatim;
  }
  return blocks.length > 0 ? `${blocks.join('\n\n')}\n` : '';
}

function excerpt({ source, offset, line }: Site): string {
  const start = offset === 0 ? 0 : source.text.lastIndexOf('\n', offset - 1) + 1;
  const end = source.text.indexOf('\n', offset);
  const text = source.text.slice(start, end < 0 ? undefined : end).replace(/\r$/, '');
  if (text === '' || text.length > LONGEST_SOURCE_LINE) return '';
  // Messages end up in logs.
  if (maskCredentials(text) !== text) return '';
  // Tabs stay and UTF-8 continuation bytes go, so that the caret lines up on a terminal.
  const lead = text
    .slice(0, offset - start)
    .replace(/[\x80-\xbf]/g, '')
    .replace(/[^\t]/g, ' ');
  const gutter = String(line);
  return `\n    ${gutter} | ${text}\n    ${' '.repeat(gutter.length)} | ${lead}^\n`;
}

export interface FrameOptions {
  /** Paths under this folder are shown relative to it. */
  readonly baseDirectory: string;
  readonly showSource: boolean;
}

function describeSite(site: Site, baseDirectory: string): string {
  const { path } = site.source;
  const shown = path.startsWith(`${baseDirectory}/`) ? path.slice(baseDirectory.length + 1) : path;
  return `${shown}${site.line > 0 ? `:${site.line}` : ''}${site.command ? ` (${site.command})` : ''}`;
}

export function formatDiagnostic(
  title: string,
  message: string,
  backtrace: Backtrace | undefined,
  { baseDirectory, showSource }: FrameOptions,
): string {
  const [top, ...callers] = sitesOf(backtrace);
  if (!top) return `${title}:\n${formatBody(message)}\n`;
  let text = `${title} ${top.line > 0 ? 'at' : 'in'} ${describeSite(top, baseDirectory)}:\n${formatBody(message)}`;
  // The one line that loads a built-in module would explain nothing.
  if (showSource && top.line > 0 && !top.command.startsWith('__tsmake')) text += excerpt(top);
  if (callers.length > 0) {
    const lines = callers.map((site) => `  ${describeSite(site, baseDirectory)}\n`);
    const hidden = lines.length - LONGEST_CALL_STACK;
    if (hidden > 1) lines.splice(LONGEST_CALL_STACK / 2, hidden, `  ... ${hidden} more calls\n`);
    text += `Call Stack (most recent call first):\n${lines.join('')}`;
  }
  // A project's own message is laid out exactly as CMake does it.
  return showSource ? `${text}\n` : `${text}\n\n`;
}
