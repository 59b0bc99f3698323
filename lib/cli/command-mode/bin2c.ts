// -E bin2c: a file's bytes as the body of a C array.

import { type Bytes, toBuffer } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Host } from '../../host/host';
import { type Parsed, parseKeywords } from '../../language/keywords';
import { pathOf, readInput, splitOptions, type Tool, unknownOption } from './tool';

const SCHEMA = {
  '--signed': 'flag',
  '--decimal': 'flag',
  '--trailing-comma': 'flag',
  '--template-file': 'value',
  '--template-array-placeholder': 'value',
  '--template-length-placeholder': 'value',
} as const;
type Options = Parsed<typeof SCHEMA>;

const BYTES_PER_LINE = 32;

function spell(byte: number, options: Options): string {
  const value = options['--signed'] && byte > 127 ? byte - 256 : byte;
  if (options['--decimal']) return String(value).padStart(4);
  return `${value < 0 ? '-' : ' '}0x${Math.abs(value).toString(16).toUpperCase().padStart(2, '0')}`;
}

function formatArray(content: Buffer, options: Options): Bytes {
  const spellings = Array.from({ length: 256 }, (_, byte) => spell(byte, options));
  const lines: string[] = [];
  for (let at = 0; at < content.length; at += BYTES_PER_LINE) {
    lines.push(` ${Array.from(content.subarray(at, at + BYTES_PER_LINE), (byte) => spellings[byte]).join(',')}`);
  }
  return lines.length === 0 ? '' : `${lines.join(',\n')}${options['--trailing-comma'] ? ',' : ''}\n`;
}

function fillTemplate(template: Bytes, array: Bytes, length: number, options: Options): Bytes {
  const arrayMark = `@${options['--template-array-placeholder'] ?? 'array'}@`;
  const lengthMark = `@${options['--template-length-placeholder'] ?? 'length'}@`;
  const [before, after, ...more] = template.split(arrayMark);
  if (more.length > 0 || before.includes(lengthMark)) {
    throw new UserError(`The template may hold ${arrayMark} once, and ${lengthMark} only after it.`);
  }
  return after === undefined ? before : before + (array && `\n${array}`) + after.replaceAll(lengthMark, String(length));
}

function run(args: readonly Bytes[], host: Host): number {
  const options = parseKeywords(
    SCHEMA,
    args.flatMap((word) => /^(--template-[a-z-]+)=(.*)/s.exec(word)?.slice(1) ?? word),
  );
  const { options: unknown, operands } = splitOptions(options.rest);
  if (unknown.length > 0) throw unknownOption(unknown[0]);
  if (options.missing.length > 0) throw new UserError(`${options.missing[0]} needs a value.`);
  if (operands.length > 2) throw new UserError('Give at most one input file and one output file.');
  const [input = '-', output = '-'] = operands;
  const content = toBuffer(readInput(host, input));
  const array = formatArray(content, options);
  const template = options['--template-file'];
  const text = template ? fillTemplate(host.files.read(pathOf(host, template)), array, content.length, options) : array;
  if (output === '-') host.print('stdout', text);
  else host.files.write(pathOf(host, output), text);
  return 0;
}

export const bin2c: Tool = { usage: '[<option>...] [<input> [<output>]]', summary: 'print a file as a C array', run };
