// The standard modules that are neither checks, Find modules nor downloads.

import type { NativeModules } from '../../commands/context';
import { ctest, ctestUseLaunchers } from './ctest';
import { dependentOption } from './dependent-option';
import { gnuInstallDirs } from './gnu-install-dirs';
import { packageConfigHelpers, writeBasicConfigVersionFile } from './package-config';

export const standardModules: NativeModules = {
  CMakeDependentOption: dependentOption,
  CMakePackageConfigHelpers: packageConfigHelpers,
  CTest: ctest,
  CTestUseLaunchers: ctestUseLaunchers,
  GNUInstallDirs: gnuInstallDirs,
  WriteBasicConfigVersionFile: writeBasicConfigVersionFile,
};
