// Commands that CMake has removed, or that tsmake does not have, each with its way out.

import { FatalError, UserError } from '../../diagnostics/errors';
import { command, type Declared } from '../../language/declarations';
import type { Commands, Context } from '../../model/context';

function removed(advice: string): Declared<Context> {
  return command('[...]', `Removed in CMake 4.0. ${advice}`, (_args, cx) => {
    throw new FatalError(`${cx.site?.command}() was removed in CMake 4.0. ${advice}`);
  });
}

function unsupported(advice: string): Declared<Context> {
  return command('[...]', `Not supported. ${advice}`, (_args, cx) => {
    throw new UserError(`tsmake does not support ${cx.site?.command}(). ${advice}`);
  });
}

/** Each command, with its way out. */
const REMOVED_COMMANDS: Readonly<Record<string, string>> = {
  build_name: 'Use CMAKE_SYSTEM and CMAKE_CXX_COMPILER.',
  export_library_dependencies: 'Use install(EXPORT) or export().',
  load_command: 'Write a function or a macro.',
  output_required_files: "Use the compiler's dependency output.",
  subdir_depends: 'It had no effect: delete the call.',
  use_mangled_mesa: 'Use find_package(OpenGL).',
  utility_source: 'Name the executable target in add_custom_command().',
  variable_requires: 'Use if().',
};

export const UNSUPPORTED_COMMANDS: Readonly<Record<string, string>> = {
  include_external_msproject: 'It needs a Visual Studio generator.',
};

export const refusedCommands: Commands = {
  ...Object.fromEntries(Object.entries(REMOVED_COMMANDS).map(([name, advice]) => [name, removed(advice)])),
  ...Object.fromEntries(Object.entries(UNSUPPORTED_COMMANDS).map(([name, advice]) => [name, unsupported(advice)])),
  cmake_instrumentation: command('[...]', 'Ignored, with a warning.', (_args, cx) =>
    cx.warn('tsmake collects no instrumentation data, so this call is ignored.'),
  ),
};
