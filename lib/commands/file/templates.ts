// Files made from templates: configure_file(), file(CONFIGURE) and file(GENERATE).

import type { Bytes } from '../../base/bytes';
import { basename, isAbsolute } from '../../base/paths';
import { FatalError, UserError } from '../../diagnostics/errors';
import { copyFileIfDifferent, setMode } from '../../host/file-changes';
import { PLAIN_FILE_MODE, permissionMode } from '../../host/permissions';
import { command, type Form, form, usageError } from '../../language/declarations';
import { type Parsed, parseKeywords, parseStrictly } from '../../language/keywords';
import { oneOf } from '../../language/usage';
import type { Context } from '../../model/context';
import { generatedFiles } from '../../model/generated-files';
import { PERMISSION } from '../install/placement';
import { configureTemplate, TEMPLATE } from '../scripting/configure-template';
import { writable } from './shared';

const NEWLINES: Readonly<Record<string, Bytes>> = { UNIX: '\n', LF: '\n', DOS: '\r\n', WIN32: '\r\n', CRLF: '\r\n' };

const PERMISSIONS = {
  NO_SOURCE_PERMISSIONS: 'flag: It gets the usual permissions.',
  USE_SOURCE_PERMISSIONS: 'flag: It gets those of the input.',
  FILE_PERMISSIONS: `list ${PERMISSION}: It gets these.`,
} as const;
const NEWLINE = { NEWLINE_STYLE: `value ${oneOf(Object.keys(NEWLINES))}: How its lines end.` } as const;
const SUBSTITUTION = { ...TEMPLATE, ...NEWLINE } as const;

const CONFIGURE_FILE = {
  ...PERMISSIONS,
  ...SUBSTITUTION,
  COPYONLY: 'flag: Fills in nothing.',
  IMMEDIATE: 'flag: Has no effect.',
} as const;

type Options<S extends Parameters<typeof parseKeywords>[0]> = Pick<Parsed<S>, keyof S>;

function newlineOf(args: readonly Bytes[], style: Bytes | undefined): Bytes | undefined {
  if (style === undefined && !args.includes('NEWLINE_STYLE')) return undefined;
  if (style !== undefined && Object.hasOwn(NEWLINES, style)) return NEWLINES[style];
  throw new UserError(`NEWLINE_STYLE needs one of ${Object.keys(NEWLINES).join(', ')}.`);
}

/** Undefined stands for the permissions of the input. */
function modeOf(options: Options<typeof PERMISSIONS>): number | undefined {
  const given = (Object.keys(PERMISSIONS) as (keyof typeof PERMISSIONS)[]).filter((keyword) => options[keyword]);
  if (given.length > 1) throw new UserError(`${given[0]} and ${given[1]} exclude each other.`);
  if (options.FILE_PERMISSIONS?.length === 0) throw new UserError('FILE_PERMISSIONS needs at least one permission.');
  if (options.FILE_PERMISSIONS) return permissionMode(options.FILE_PERMISSIONS);
  return options.NO_SOURCE_PERMISSIONS ? PLAIN_FILE_MODE : undefined;
}

/** Every line of the result ends with `newline`, the last one too. */
function configureLines(cx: Context, text: Bytes, options: Options<typeof SUBSTITUTION>, newline: Bytes): Bytes {
  const settings = { atOnly: options['@ONLY'], escapeQuotes: options.ESCAPE_QUOTES };
  const plain = text.includes('\r') ? text.replace(/\r\n|\r$/g, '\n') : text;
  const ended = plain === '' || plain.endsWith('\n') ? plain : `${plain}\n`;
  const untouched = (lines: Bytes): Bytes => (newline === '\n' ? lines : lines.replaceAll('\n', newline));
  const marks = settings.atOnly ? /@|cmakedefine/g : /[$@]|cmakedefine/g;
  let result = '';
  let done = 0;
  for (; marks.test(ended); marks.lastIndex = done) {
    const start = ended.lastIndexOf('\n', marks.lastIndex - 1) + 1;
    const end = ended.indexOf('\n', marks.lastIndex);
    result += untouched(ended.slice(done, start)) + configureTemplate(cx, ended.slice(start, end), settings) + newline;
    done = end + 1;
  }
  return result + untouched(ended.slice(done));
}

function configureFromFile(args: readonly Bytes[], cx: Context): void {
  const input = cx.sourcePath(args[0]);
  const source = cx.files.stat(input);
  if (source?.isDirectory()) throw new UserError(`The input "${input}" is a folder, and must be a file.`);
  let output = cx.binaryPath(args[1]);
  if (cx.files.isDirectory(output)) output += `/${basename(input)}`;
  const options = parseKeywords(CONFIGURE_FILE, args, 2);
  const newline = newlineOf(args, options.NEWLINE_STYLE);
  if (options.COPYONLY && newline) throw new UserError('COPYONLY and NEWLINE_STYLE exclude each other.');
  if (options.rest.length > 0) cx.advise('author', `Unknown arguments are ignored: ${options.rest.join(' ')}`);
  const mode = modeOf(options) ?? source?.mode;

  if (options.COPYONLY) copyFileIfDifferent(cx.files, input, writable(cx, output), mode);
  else {
    const template = cx.files.read(input);
    if (/^(?:\xff\xfe|\xfe\xff|\0\0\xfe\xff)/.test(template)) {
      throw new FatalError(`"${input}" is in UTF-16 or UTF-32. Save it as UTF-8.`);
    }
    const content = configureLines(cx, template, options, newline ?? '\n');
    const wrote = cx.files.replaceIfDifferent(writable(cx, output), content, mode);
    if (!wrote && mode !== undefined) setMode(cx.files, output, mode);
  }
  cx.project.configureInputs.add(input);
  cx.project.configureOutputs.add(output);
}

const CONFIGURE = {
  OUTPUT: 'value <file>: What to write.',
  CONTENT: 'value <text>: The template.',
  ...SUBSTITUTION,
} as const;

function configureContent(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(CONFIGURE, args, 1);
  const { OUTPUT, CONTENT } = options;
  if (OUTPUT === undefined || CONTENT === undefined) throw new FatalError('CONFIGURE needs OUTPUT and CONTENT.');
  const newline = newlineOf(args, options.NEWLINE_STYLE) ?? '\n';
  const output = cx.binaryPath(OUTPUT);
  if (/[<>]/.test(output)) throw new UserError(`The OUTPUT "${output}" may not hold "<" or ">".`);
  const content = configureLines(cx, CONTENT, options, newline);
  const endsOpen = CONTENT !== '' && !CONTENT.endsWith('\n') && options.NEWLINE_STYLE === undefined;
  cx.project.configureOutputs.add(output);
  cx.files.replaceIfDifferent(writable(cx, output), endsOpen ? content.slice(0, -1) : content);
}

const GENERATE = {
  ...PERMISSIONS,
  OUTPUT: 'value <file>: What to write.',
  INPUT: 'value <file>: The template.',
  CONTENT: 'value <text>: The template itself.',
  CONDITION: 'value <bool>: Only where this gives 1.',
  TARGET: 'value <target>: The one that expressions without a target speak of.',
  ...NEWLINE,
} as const;

function generate(args: readonly Bytes[], cx: Context): void {
  const options = parseStrictly(GENERATE, args, 1);
  const { OUTPUT, INPUT, CONTENT = '', seen } = options;
  if (OUTPUT === undefined || seen[0] !== 'OUTPUT' || (seen[1] !== 'INPUT' && seen[1] !== 'CONTENT')) {
    throw usageError(cx, 'OUTPUT comes first, and then INPUT or CONTENT.', ...GENERATE_FORMS);
  }
  if (options.CONDITION === '' || options.TARGET === '') throw new UserError('CONDITION and TARGET may not be empty.');
  const source = seen[1] === 'INPUT' && INPUT !== undefined ? { input: INPUT } : { content: CONTENT };
  if (options.USE_SOURCE_PERMISSIONS && 'content' in source) throw new UserError('USE_SOURCE_PERMISSIONS needs INPUT.');
  const isAnchored = cx.policy('CMP0070');
  if (!isAnchored && [OUTPUT, INPUT ?? '/'].some((path) => !isAbsolute(path) && !path.startsWith('$<'))) {
    cx.warnIfUnset('CMP0070', 'a relative path in file(GENERATE) is taken from the working folder.');
  }
  cx.project.part(generatedFiles).push({
    directory: cx.directory,
    backtrace: cx.backtrace(),
    policies: cx.policies,
    output: OUTPUT,
    condition: options.CONDITION,
    source,
    outputBase: isAnchored ? cx.binaryDir : cx.host.cwd,
    inputBase: isAnchored ? cx.sourceDir : cx.host.cwd,
    target: options.TARGET,
    mode: modeOf(options),
    newline: newlineOf(args, options.NEWLINE_STYLE),
  });
}

export const configureFile = command(
  '<template file> <file>',
  'Writes a file from a template, with variables filled in.',
  CONFIGURE_FILE,
  configureFromFile,
);

const GENERATE_FORMS: Form<Context>[] = [
  form(
    'GENERATE OUTPUT <file> INPUT <file>',
    'Writes a file at generation, with generator expressions evaluated.',
    GENERATE,
    generate,
  ),
  form('GENERATE OUTPUT <file> CONTENT <text>', 'The same, from text.', GENERATE, generate),
];

export const TEMPLATE_FORMS = [
  form(
    'CONFIGURE OUTPUT <file> CONTENT <text>',
    'Writes a file from text, with variables filled in.',
    CONFIGURE,
    configureContent,
  ),
  ...GENERATE_FORMS,
];
