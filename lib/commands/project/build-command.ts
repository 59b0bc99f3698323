// build_command(): the command line that builds this project.

import type { Bytes } from '../../base/bytes';
import { command } from '../../language/declarations';
import { parseStrictly } from '../../language/keywords';
import type { Context } from '../../model/context';

const OPTIONS = {
  CONFIGURATION: 'value <config>: The configuration to build.',
  PARALLEL_LEVEL: 'value <number>: How many jobs.',
  PROJECT_NAME: 'value <name>: Has no effect.',
  TARGET: 'value <target>: In place of all.',
} as const;

function run(args: readonly Bytes[], cx: Context): void {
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

export const buildCommand = command('<out>', 'Gives the command line that builds this project.', OPTIONS, run);
