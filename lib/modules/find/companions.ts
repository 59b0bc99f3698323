// The commands that CMake's Find modules leave defined, and that projects then call without including their modules.

import type { Bytes } from '../../base/bytes';
import type { Context } from '../../model/context';

const STATE = 'CMakePushCheckState';
const WITH_THREADS = ['CheckCSourceCompiles', 'CheckIncludeFile', 'CheckLibraryExists'];

const CHECKS_BY_PACKAGE: Readonly<Record<string, readonly Bytes[]>> = {
  Backtrace: [STATE],
  BLAS: WITH_THREADS,
  BZip2: [STATE],
  Curses: ['CheckLibraryExists'],
  GIF: [STATE, 'CheckStructHasMember'],
  GTest: WITH_THREADS,
  Iconv: [STATE, 'CheckCSourceCompiles'],
  Intl: [STATE, 'CheckCSourceCompiles'],
  JNI: [STATE],
  LAPACK: WITH_THREADS,
  OpenCL: [STATE],
  Protobuf: WITH_THREADS,
  SDL: WITH_THREADS,
  Threads: WITH_THREADS,
};

/** What stands in for a module when C is not enabled. */
const WITHOUT_C: Readonly<Record<string, Bytes>> = {
  CheckCSourceCompiles: 'CheckCXXSourceCompiles',
  CheckIncludeFile: 'CheckIncludeFileCXX',
};

/** By a command of each, so that a project's own version of it stays. */
const EVERYWHERE = {
  find_package_handle_standard_args: 'FindPackageHandleStandardArgs',
  select_library_configurations: 'SelectLibraryConfigurations',
};

export function includeCompanions(cx: Context, name: Bytes): void {
  for (const [command, module] of Object.entries(EVERYWHERE)) {
    if (!cx.runtime.hasCommand(command)) cx.session.runNativeModule(module, cx);
  }
  const hasC = cx.project.languages.includes('C');
  for (const module of CHECKS_BY_PACKAGE[name] ?? [])
    cx.session.runNativeModule((!hasC && WITHOUT_C[module]) || module, cx);
}
