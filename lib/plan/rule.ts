// Rule templates such as CMAKE_C_COMPILE_OBJECT: shell text with <PLACEHOLDERS>.

import type { Bytes } from '../base/bytes';
import { appendAll } from '../base/collections';
import { intern, memoize } from '../base/memo';
import { quoteForShell } from '../base/shell';
import { UserError } from '../diagnostics/errors';
import type { Directory } from '../model/directory';
import { type CommandLine, type Fragment, path, raw, shared } from './command';
import { joinFlags, type Settings } from './settings';

/** What a placeholder stands for. A string is shell text. */
export type Filling = Bytes | CommandLine | undefined;
export type Values = Readonly<Record<string, Filling>>;

/** Shell text and the names of placeholders, in turns. Those that are named after variables have been filled in. */
export type Form = readonly Bytes[];

/** A template with some placeholders filled in. The strings are the names of those that are left. */
export type Rule = readonly (Fragment | string)[];

export type Stage = 'COMPILE' | 'LINK';

const PLACEHOLDER = /<([A-Za-z][\w-]*)>/;
const piecesOf = memoize((template) => template.split(PLACEHOLDER).map(intern));
const COMPILER = /^CMAKE_([\w-]+)_COMPILER$/;
const PATH =
  /^CMAKE_(?:AR|RANLIB|LINKER|CUDA_HOST_LINK_LAUNCHER|CURRENT_(?:SOURCE|BINARY)_DIR|\w+_COMPILER_(?:AR|RANLIB))$/;
const FLAGS = /^CMAKE_SHARED_(?:LIBRARY|MODULE)_\w+_FLAGS?$/;
/** Flags that <LINK_FLAGS> already holds. Older templates name them as well. */
const PART_OF_LINK_FLAGS = /^CMAKE_(?:SHARED_(?:LIBRARY|MODULE)_CREATE_\w+|\w+_LINK)_FLAGS$/;

/** The compiler with the options that say which machine it builds for. */
function compilerCommand(directory: Directory, language: Bytes, stage: Stage): Bytes {
  const prefix = `CMAKE_${language}`;
  const option = (name: Bytes, value: Bytes | undefined): Bytes => {
    const flag = value && directory.list(`${prefix}_COMPILE_OPTIONS_${name}`).join(' ');
    return value && flag ? flag + quoteForShell(value) : '';
  };
  return joinFlags([
    quoteForShell(directory.text(`${prefix}_COMPILER`)),
    directory.text(`${prefix}_COMPILER_ARG1`),
    option('TARGET', directory.get(`${prefix}_COMPILER_TARGET`)),
    option('EXTERNAL_TOOLCHAIN', directory.get(`${prefix}_COMPILER_EXTERNAL_TOOLCHAIN`)),
    option('SYSROOT', sysroot(directory, stage)),
  ]);
}

export function sysroot(directory: Directory, stage: Stage): Bytes | undefined {
  return directory.get(`CMAKE_SYSROOT_${stage}`) ?? directory.get('CMAKE_SYSROOT');
}

/** A placeholder that is named after the variable that it stands for. */
function variableValue(name: Bytes, directory: Directory, stage: Stage): Bytes | undefined {
  if (!name.startsWith('CMAKE_')) return undefined;
  const language = COMPILER.exec(name)?.[1];
  if (language) return compilerCommand(directory, language, stage);
  if (name === 'CMAKE_COMMAND') return quoteForShell(directory.project.installation.cmakeCommand);
  if (PATH.test(name)) return quoteForShell(directory.text(name));
  if (PART_OF_LINK_FLAGS.test(name)) return '';
  return FLAGS.test(name) ? directory.text(name) : undefined;
}

/** `overrides` stand in for variables. */
export function formOf(
  template: Bytes,
  directory: Directory,
  stage: Stage,
  overrides?: Record<string, Bytes | undefined>,
): Form {
  const pieces = piecesOf(template);
  const form = [pieces[0]];
  for (let at = 1; at < pieces.length; at += 2) {
    const value = overrides?.[pieces[at]] ?? variableValue(pieces[at], directory, stage);
    if (value === undefined) form.push(pieces[at], pieces[at + 1]);
    else form[form.length - 1] += value + pieces[at + 1];
  }
  return form;
}

function compilerDebugFile({ resolver, target }: Settings): Filling {
  const file = resolver.compilerDebugFile(target);
  return file.endsWith('/') ? [path(file.slice(0, -1)), raw('/')] : [path(file)];
}

/** Placeholders that mean the same in every rule of a target. */
const TARGET_VALUES = new Map<string, (settings: Settings, language: Bytes) => Filling>([
  ['LANGUAGE', (_, language) => language],
  ['CONFIG', ({ resolver }) => resolver.config],
  ['TARGET_NAME', ({ target }) => target.name],
  ['TARGET_TYPE', ({ target }) => target.type],
  ['ROLE', () => ''],
  ['TARGET_PDB', () => ''],
  ['TARGET_COMPILE_PDB', compilerDebugFile],
]);

/** Up to this length, text is cheaper to repeat than to refer to. */
const SHORT = 12;

function runOf(text: Bytes, stage: Stage): Fragment {
  return stage === 'COMPILE' && text.length > SHORT ? shared(text) : raw(text);
}

/** Fills in what is the same for a whole target. Each run between the remaining placeholders becomes one fragment. */
export function bindForm(
  form: Form,
  settings: Settings,
  language: Bytes,
  stage: Stage,
  fillingOf: (name: string) => Filling,
): Rule {
  const rule: (Fragment | string)[] = [];
  let run = form[0];
  for (let at = 1; at < form.length; at += 2) {
    const name = form[at];
    const value = fillingOf(name) ?? TARGET_VALUES.get(name)?.(settings, language);
    if (typeof value === 'string') run += value;
    else {
      if (run !== '') rule.push(runOf(run, stage));
      run = '';
      if (value === undefined) rule.push(name);
      else appendAll(rule, value);
    }
    run += form[at + 1];
  }
  if (run !== '') rule.push(runOf(run, stage));
  return rule;
}

export function bindRule(template: Bytes, settings: Settings, language: Bytes, stage: Stage, values: Values): Rule {
  const fillingOf = (name: string): Filling => (Object.hasOwn(values, name) ? values[name] : undefined);
  return bindForm(formOf(template, settings.directory, stage), settings, language, stage, fillingOf);
}

/** Fills in the rest. A placeholder that nothing knows is left as its bare name, as CMake leaves it. */
export function fillRule(rule: Rule, values: Values = {}): Fragment[] {
  const line: Fragment[] = [];
  for (let at = 0; at < rule.length; at++) {
    const part = rule[at];
    if (typeof part !== 'string') {
      line.push(part);
      continue;
    }
    const value = (Object.hasOwn(values, part) ? values[part] : undefined) ?? part;
    if (typeof value === 'string') line.push(raw(value));
    else appendAll(line, value);
  }
  return line;
}

/** For a rule variable that the toolchain should have set. */
export function missingRule({ target }: Settings, variable: Bytes): UserError {
  return new UserError(
    `Target "${target.name}" cannot be built, because ${variable} is not set. ` +
      'Enable its language with project() or enable_language(), in this directory or one above it.',
    target.backtrace,
  );
}

/** Puts RULE_LAUNCH_* before every command of a rule, and the tool's own launcher before the first. */
export function withLaunchers(
  forms: readonly Form[],
  { directory }: Settings,
  stage: Stage,
  everyCommand: Bytes,
  firstCommand: Bytes,
): readonly Form[] {
  if (everyCommand === '' && firstCommand === '') return forms;
  return forms.map((form, index) => {
    const launcher = joinFlags([everyCommand, index === 0 && firstCommand]);
    const front = formOf(launcher && `${launcher} `, directory, stage);
    return [...front.slice(0, -1), front[front.length - 1] + form[0], ...form.slice(1)];
  });
}
