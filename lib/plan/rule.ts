// Rule templates such as CMAKE_C_COMPILE_OBJECT: shell text with <PLACEHOLDERS>.

import { UserError } from '../diagnostics/errors';
import type { Bytes } from '../host/bytes';
import { quoteForShell } from '../host/shell';
import { memoize } from '../language/memo';
import type { Directory } from '../model/directory';
import { type CommandLine, type Fragment, raw, shared } from './command';
import { joinFlags, type Settings } from './settings';

/** What placeholders stand for. A string is shell text. */
export type Values = Readonly<Record<string, Bytes | CommandLine | undefined>>;

/** A template with some placeholders filled in. The strings are the names of those that are left. */
export type Rule = readonly (Fragment | string)[];

export type Stage = 'COMPILE' | 'LINK';

const PLACEHOLDER = /<([A-Za-z][\w-]*)>/;
/** Text and the names of placeholders, in turns. */
const piecesOf = memoize((template) => template.split(PLACEHOLDER));
const COMPILER = /^CMAKE_([\w-]+)_COMPILER$/;
const PATH = /^CMAKE_(?:AR|RANLIB|LINKER|CURRENT_(?:SOURCE|BINARY)_DIR|\w+_COMPILER_(?:AR|RANLIB))$/;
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

function lookUp(layers: readonly Values[], name: string): Values[string] {
  for (const layer of layers) {
    const value = layer[name];
    if (value !== undefined) return value;
  }
  return undefined;
}

/**
 * Fills in what is the same for a whole target, from the first layer that knows it.
 * Each run between the remaining placeholders becomes one fragment.
 */
export function bindRule(template: Bytes, settings: Settings, stage: Stage, ...layers: Values[]): Rule {
  const rule: (Fragment | string)[] = [];
  let run: Fragment[] = [];
  const endRun = (): void => {
    if (run.length > 0) rule.push(run.length === 1 || stage === 'LINK' ? flatten(run) : shared(run));
    run = [];
  };
  piecesOf(template).forEach((piece, index) => {
    const value = index % 2 === 0 ? piece : (lookUp(layers, piece) ?? variableValue(piece, settings.directory, stage));
    if (value === undefined) {
      endRun();
      rule.push(piece);
    } else if (typeof value !== 'string') {
      endRun();
      for (const fragment of value) rule.push(fragment);
    } else if (value !== '') run.push(raw(value));
  });
  endRun();
  return rule;
}

function flatten(run: readonly Fragment[]): Fragment {
  return raw(run.map((fragment) => ('text' in fragment ? fragment.text : '')).join(''));
}

/** Fills in the rest. A placeholder that nothing knows is left as its bare name, as CMake leaves it. */
export function fillRule(rule: Rule, values: Values = {}): Fragment[] {
  const line: Fragment[] = [];
  for (const part of rule) {
    const value = typeof part === 'string' ? (values[part] ?? part) : undefined;
    if (value === undefined) line.push(part as Fragment);
    else if (typeof value === 'string') line.push(raw(value));
    else for (const fragment of value) line.push(fragment);
  }
  return line;
}

/** The commands of a rule variable, which the toolchain must have set. */
export function ruleTemplates({ directory, target }: Settings, variable: Bytes): Bytes[] {
  const templates = directory.list(variable);
  if (templates.length > 0) return templates;
  throw new UserError(
    `Target "${target.name}" cannot be built, because ${variable} is not set. ` +
      'Enable its language with project() or enable_language(), in this directory or one above it.',
    target.backtrace,
  );
}

/** Puts RULE_LAUNCH_* before every command of a rule, and the tool's own launcher before the first. */
export function withLaunchers(templates: readonly Bytes[], everyCommand: Bytes, firstCommand: Bytes): Bytes[] {
  return templates.map((template, index) => joinFlags([everyCommand, index === 0 && firstCommand, template]));
}

/** Placeholders that mean the same in every rule of a target. */
export function targetValues({ resolver, target }: Settings, language: Bytes): Values {
  return {
    LANGUAGE: language,
    CONFIG: resolver.config,
    TARGET_NAME: target.name,
    TARGET_TYPE: target.type,
    ROLE: '',
    TARGET_PDB: '',
    TARGET_COMPILE_PDB: '',
  };
}
