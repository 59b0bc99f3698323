// -E bin2c: a file's bytes as the body of a C array.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import { isSameFile } from '../../host/file-changes';
import type { Host } from '../../host/host';
import { type Parsed, parseKeywords } from '../../language/keywords';
import { inputParts, pathOf, splitOptions, type Tool, unknownOption } from './tool';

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

/** Returns the number of bytes. `opening` comes before the first. */
function* formatArray(parts: Iterable<Buffer>, opening: Bytes, options: Options): Generator<Bytes, number> {
  const spellings = Array.from({ length: 256 }, (_, byte) => spell(byte, options));
  let length = 0;
  const separator = (): Bytes => (length === 0 ? `${opening} ` : length % BYTES_PER_LINE === 0 ? ',\n ' : ',');
  for (const part of parts) {
    let text = '';
    for (const byte of part) {
      text += separator() + spellings[byte];
      length++;
    }
    yield text;
  }
  if (length > 0) yield options['--trailing-comma'] ? ',\n' : '\n';
  return length;
}

function* fillTemplate(template: Bytes, parts: Iterable<Buffer>, options: Options): Generator<Bytes> {
  const arrayMark = `@${options['--template-array-placeholder'] ?? 'array'}@`;
  const lengthMark = `@${options['--template-length-placeholder'] ?? 'length'}@`;
  const [before, after, ...more] = template.split(arrayMark);
  if (more.length > 0 || before.includes(lengthMark)) {
    throw new UserError(`The template may hold ${arrayMark} once, and ${lengthMark} only after it.`);
  }
  const length = after === undefined ? 0 : yield* formatArray(parts, `${before}\n`, options);
  yield (length === 0 ? before : '') + (after ?? '').replaceAll(lengthMark, String(length));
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
  const parts = inputParts(host, input);
  const template = options['--template-file'];
  const text = template
    ? fillTemplate(host.files.read(pathOf(host, template)), parts, options)
    : formatArray(parts, '', options);
  if (output === '-') for (const part of text) host.print('stdout', part);
  // Written in place, a file that is its own input would grow without end.
  else
    host.files[isSameFile(host.files, pathOf(host, input), pathOf(host, output)) ? 'replace' : 'write'](
      pathOf(host, output),
      text,
    );
  return 0;
}

export const bin2c: Tool = { usage: '[<option>...] [<input> [<output>]]', summary: 'print a file as a C array', run };
