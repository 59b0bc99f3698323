// project() and enable_language().

import { languagesWith } from '../../../toolchains/languages';
import type { Bytes } from '../../base/bytes';
import { FatalError, UserError } from '../../diagnostics/errors';
import { includeEach } from '../../enable/injection';
import { enableLanguages } from '../../enable/languages';
import { command } from '../../language/declarations';
import { refuseIfDeferred } from '../../language/eval/run-file';
import { parseKeywords } from '../../language/keywords';
import { compareVersions } from '../../language/values/truth';
import type { Context } from '../../model/context';
import { fixLanguageSettings } from '../../model/language-settings';

const SCHEMA = {
  VERSION: 'value <version>: Its version, of up to four numbers.',
  COMPAT_VERSION: 'value <version>: The oldest version that this one can replace.',
  SPDX_LICENSE: 'value <license>: Its licence, as an SPDX expression.',
  DESCRIPTION: 'value <text>: What it is, in a few words.',
  HOMEPAGE_URL: 'value <url>: Its home page.',
  LANGUAGES: 'list <language>: What it compiles: C and CXX by default, or NONE.',
} as const;

const DETAILS = ['COMPAT_VERSION', 'SPDX_LICENSE', 'DESCRIPTION', 'HOMEPAGE_URL'] as const;
const VERSION_VARIABLES = ['VERSION', 'VERSION_MAJOR', 'VERSION_MINOR', 'VERSION_PATCH', 'VERSION_TWEAK'];
const VERSION_FORMAT = /^(?:\d+(?:\.\d+){0,3})?$/;
const COMPUTED = 'Value Computed by CMake';

type Options = ReturnType<typeof parseKeywords<typeof SCHEMA>>;

function parseOptions(args: readonly Bytes[], cx: Context): Options {
  const options = parseKeywords(SCHEMA, args, 1);
  const repeated = options.seen.find((keyword, at) => options.seen.indexOf(keyword) !== at);
  if (repeated) throw new FatalError(`${repeated} is given twice.`);
  for (const keyword of options.missing) {
    if (keyword !== 'LANGUAGES') cx.warn(`${keyword} has no value after it, or one that expanded to nothing.`);
  }
  if (options.rest.length > 0 && options.LANGUAGES) {
    cx.warn(`These belong after the LANGUAGES keyword: ${options.rest.join(', ')}.`);
  } else if (options.rest.length > 0 && options.seen.length > 0) {
    throw new FatalError(`With ${options.seen[0]}, write LANGUAGES before the names of the languages.`);
  }
  for (const keyword of ['VERSION', 'COMPAT_VERSION'] as const) {
    if (!VERSION_FORMAT.test(options[keyword] ?? '')) {
      throw new FatalError(`${keyword} "${options[keyword]}" is not one to four numbers with dots between them.`);
    }
  }
  if (options.COMPAT_VERSION !== undefined) {
    if (options.VERSION === undefined) throw new FatalError('COMPAT_VERSION needs a VERSION too.');
    if (compareVersions(options.COMPAT_VERSION, options.VERSION) > 0) {
      throw new FatalError('COMPAT_VERSION must not be later than VERSION.');
    }
  }
  return options;
}

function setLocation(cx: Context, name: Bytes): void {
  const location = { BINARY_DIR: cx.binaryDir, SOURCE_DIR: cx.sourceDir, IS_TOP_LEVEL: cx.parent ? 'OFF' : 'ON' };
  for (const [suffix, value] of Object.entries(location)) {
    const variable = `${name}_${suffix}`;
    const wasNormal = cx.scope.get(variable) !== undefined;
    cx.setCache(variable, value, 'STATIC', COMPUTED, true);
    if (wasNormal || cx.policy('CMP0180')) cx.set(variable, value);
    cx.set(`PROJECT_${suffix}`, value);
  }
  cx.set('PROJECT_NAME', name);
}

/** Sets CMAKE_PROJECT_<suffix> if this is the outermost project. */
function setForTopLevel(cx: Context, suffix: string, value: Bytes): void {
  const variable = `CMAKE_PROJECT_${suffix}`;
  if (cx.parent && cx.get(variable) !== undefined) return;
  cx.set(variable, undefined);
  cx.setCache(variable, value, 'STATIC', COMPUTED, true);
}

function setDetail(cx: Context, name: Bytes, suffix: string, value: Bytes): void {
  cx.set(`PROJECT_${suffix}`, value);
  cx.set(`${name}_${suffix}`, value);
  setForTopLevel(cx, suffix, value);
}

/** A version's component as CMP0096 OLD reads it: as a 64-bit number, of which 32 bits are kept. */
function asUnsigned(digits: Bytes): Bytes {
  return String(BigInt.asUintN(32, BigInt(digits) < 2n ** 64n ? BigInt(digits) : -1n));
}

function setVersion(cx: Context, name: Bytes, options: Options): void {
  if (options.seen.includes('VERSION')) {
    const written = options.VERSION ? options.VERSION.split('.') : [];
    const parts = cx.policy('CMP0096') ? written : written.map(asUnsigned);
    const values = [parts.join('.'), ...parts];
    for (const [at, suffix] of VERSION_VARIABLES.entries()) setDetail(cx, name, suffix, values[at] ?? '');
    return;
  }
  for (const suffix of VERSION_VARIABLES) {
    for (const prefix of ['PROJECT', name, ...(cx.parent ? [] : ['CMAKE_PROJECT'])]) {
      if (cx.get(`${prefix}_${suffix}`)) cx.set(`${prefix}_${suffix}`, '');
    }
  }
}

function enable(cx: Context, languages: readonly Bytes[]): void {
  refuseIfDeferred(cx, 'A language cannot be enabled');
  // NONE is listed among the enabled languages, although nothing else takes it for one.
  if (languages.includes('NONE')) cx.project.properties.set('ENABLED_LANGUAGES', 'NONE');
  enableLanguages(cx, languages);
  fixLanguageSettings(cx.project, (variable) => cx.text(variable));
}

export function refuseInScript(cx: Context): void {
  if (cx.session.role === 'script') throw new UserError('This command works only in a project, not in a script.');
}

function startProject(args: readonly Bytes[], cx: Context): void {
  refuseInScript(cx);
  const [name] = args;
  if (!cx.parent && cx.get('CMAKE_MINIMUM_REQUIRED_VERSION') === undefined) {
    cx.advise('author', 'Call cmake_minimum_required() before the first project().');
  }
  if (Object.hasOwn(SCHEMA, name)) {
    cx.advise('author', `"${name}" is a keyword of project(), but stands where the project's name belongs.`);
  }
  includeEach(cx, 'CMAKE_PROJECT_INCLUDE_BEFORE');
  includeEach(cx, `CMAKE_PROJECT_${name}_INCLUDE_BEFORE`);

  const options = parseOptions(args, cx);
  setLocation(cx, name);
  setForTopLevel(cx, 'NAME', name);
  setVersion(cx, name, options);
  for (const keyword of DETAILS) setDetail(cx, name, keyword, options[keyword] ?? '');

  const languages = [...options.rest, ...(options.LANGUAGES ?? [])];
  enable(cx, languages.length > 0 ? languages : options.LANGUAGES ? ['NONE'] : languagesWith('isDefault'));

  includeEach(cx, 'CMAKE_PROJECT_INCLUDE');
  includeEach(cx, `CMAKE_PROJECT_${name}_INCLUDE`);
}

const ENABLE = { OPTIONAL: 'flag: Has no effect.' } as const;

function enableNamed(args: readonly Bytes[], cx: Context): void {
  refuseInScript(cx);
  if (cx.get('PROJECT_NAME') === undefined) {
    const problem = 'Call project() before enable_language().';
    if (cx.policy('CMP0165')) throw new UserError(problem);
    if (cx.policies.status('CMP0165') === 'UNSET') cx.advise('author', problem);
  }
  enable(cx, parseKeywords(ENABLE, args).rest);
}

export const project = command(
  '<name> [<language>...]',
  'Names a project, and finds its compilers.',
  SCHEMA,
  startProject,
);

export const enableLanguage = command(
  '<language>...',
  'Finds the compilers of further languages.',
  ENABLE,
  enableNamed,
);
