// create_test_sourcelist(): a main() that runs one of many test functions by name.

import type { Bytes } from '../../base/bytes';
import { extension } from '../../base/paths';
import { UserError } from '../../diagnostics/errors';
import { command } from '../../language/declarations';
import { parseKeywords } from '../../language/keywords';
import { unique } from '../../language/values/lists';
import type { Context } from '../../model/context';

function functionName(file: Bytes): Bytes {
  const suffix = extension(file);
  return (suffix === '' ? file : file.slice(0, -suffix.length - 1)).replace(/[ /\\:]/g, '_');
}

const OPTIONS = {
  EXTRA_INCLUDE: 'value <file>: A header for the driver to include.',
  FUNCTION: 'value <name>: A C function that gets the arguments first.',
} as const;

function run(args: readonly Bytes[], cx: Context): void {
  const { rest, missing, FUNCTION } = parseKeywords(OPTIONS, args);
  if (missing.length > 0) throw new UserError(`${missing[0]} needs a value.`);
  const [variable, driver = '', ...tests] = rest;
  if (extension(driver) === '') throw new UserError(`The driver "${driver}" needs an extension, such as .c or .cxx.`);
  const path = cx.binaryPath(driver);
  const functions = unique(tests.map(functionName));
  const headers = args.filter((_, at) => args[at - 1] === 'EXTRA_INCLUDE');
  const values: Record<string, Bytes> = {
    CMAKE_TESTDRIVER_EXTRA_INCLUDES: headers.map((header) => `#include "${header}"\n`).join(''),
    CMAKE_FORWARD_DECLARE_TESTS: functions.map((name) => `extern int ${name}(int, char*[]);\n`).join(''),
    CMAKE_FUNCTION_TABLE_ENTRIES: functions.map((name) => `  { "${name}", ${name} },\n`).join(''),
    CMAKE_TESTDRIVER_ARGVC_FUNCTION: FUNCTION ? `${FUNCTION}(&ac, &av);` : '',
  };
  const template = cx.files.read(`${cx.project.installation.root}/Templates/TestDriver.cxx.in`);
  const source = template.replace(/@(\w+)@/g, (_, name: Bytes) => values[name] ?? cx.text(name));
  cx.files.replaceIfDifferent(path, source);
  cx.project.configureOutputs.add(path);
  cx.set(variable, [path, ...tests].join(';'));
}

export const createTestSourceList = command(
  '<out> <driver file> <source file>...',
  'Writes a main() that runs one of many test functions.',
  OPTIONS,
  run,
);
