// build_command(): the command line that builds this project.

import type { Bytes } from '../../base/bytes';
import { expectArguments, MANY, parseStrictly } from '../../language/keywords';
import type { Context } from '../../model/context';

const OPTIONS = { CONFIGURATION: 'value', PARALLEL_LEVEL: 'value', PROJECT_NAME: 'value', TARGET: 'value' } as const;

export function buildCommand(args: readonly Bytes[], cx: Context): void {
  expectArguments(args, 1, MANY, 'build_command(<variable> [CONFIGURATION <config>] [TARGET <target>])');
  const [variable] = args;
  // The old form names a build tool, which is ignored, and sets a cache entry.
  const isOldForm = args.length === 2;
  const options = parseStrictly(OPTIONS, isOldForm ? [] : args, 1);
  const config = options.CONFIGURATION || cx.host.env.get('CMAKE_CONFIG_TYPE') || 'Release';
  let line = `${cx.project.installation.cmakeCommand.replaceAll(' ', '\\ ')} --build . --config "${config}"`;
  if (options.PARALLEL_LEVEL) line += ` --parallel "${options.PARALLEL_LEVEL}"`;
  if (options.TARGET) line += ` --target "${options.TARGET}"`;
  if (!isOldForm) cx.set(variable, line);
  else if (cx.get(variable) === undefined)
    cx.setCache(variable, line, 'STRING', 'The command that builds the project.');
}
