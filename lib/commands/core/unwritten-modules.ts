// Standard modules that tsmake lacks. Portable projects include them on every system, so only using one is an error.

import type { Bytes } from '../../base/bytes';
import { UserError } from '../../diagnostics/errors';
import type { Context } from '../../model/context';

/** The commands through which each is used. */
const ENTRY_POINTS = new Map<Bytes, string>([
  ['AndroidTestUtilities', 'android_add_test_data'],
  [
    'CSharpUtilities',
    'csharp_set_windows_forms_properties csharp_set_designer_cs_properties csharp_set_xaml_cs_properties',
  ],
  ['CTestCoverageCollectGCOV', 'ctest_coverage_collect_gcov'],
  ['DeployQt4', 'write_qt4_conf fixup_qt4_executable install_qt4_plugin install_qt4_executable'],
]);

/** If the module is one of these, defines its commands to say so. */
export function declareUnwritten(cx: Context, module: Bytes): boolean {
  for (const command of ENTRY_POINTS.get(module)?.split(' ') ?? []) {
    cx.runtime.define(command, () => {
      throw new UserError(
        `tsmake does not have the module ${module}. Name a CMake's Modules folder in TSMAKE_CMAKE_MODULES.`,
      );
    });
  }
  return ENTRY_POINTS.has(module);
}
