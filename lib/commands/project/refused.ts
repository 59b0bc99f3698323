// Commands that CMake has removed, or that tsmake does not have, each with its way out.

import { FatalError, UserError } from '../../diagnostics/errors';
import type { Command } from '../../language/runtime';
import type { Commands, Context } from '../context';

function removed(advice: string): Command<Context> {
  return (_args, cx) => {
    throw new FatalError(`${cx.site?.command}() was removed in CMake 4.0. ${advice}`);
  };
}

function unsupported(advice: string): Command<Context> {
  return (_args, cx) => {
    throw new UserError(`tsmake does not support ${cx.site?.command}(). ${advice}`);
  };
}

export const refusedCommands: Commands = {
  build_name: removed('Use CMAKE_SYSTEM and CMAKE_CXX_COMPILER.'),
  export_library_dependencies: removed('Use install(EXPORT) or export().'),
  load_command: removed('Write a function or a macro.'),
  output_required_files: removed("Use the compiler's dependency output."),
  subdir_depends: removed('It had no effect: delete the call.'),
  use_mangled_mesa: removed('Use find_package(OpenGL).'),
  utility_source: removed('Name the executable target in add_custom_command().'),
  variable_requires: removed('Use if().'),
  cmake_instrumentation: (_args, cx) => cx.warn('tsmake collects no instrumentation data, so this call is ignored.'),
  fltk_wrap_ui: unsupported('Run fluid from add_custom_command().'),
  qt_wrap_cpp: unsupported('Run moc from add_custom_command().'),
  qt_wrap_ui: unsupported('Run uic from add_custom_command().'),
  include_external_msproject: unsupported('It needs a Visual Studio generator.'),
};
