// The standard modules that are neither checks, Find modules nor downloads.

import type { NativeModules } from '../../model/context';
import { useJava } from '../bindings/java';
import { useSwig } from '../bindings/swig';
import { compilerDetectionHeader } from './compiler-detection-header';
import { cpack } from './cpack';
import { cpackComponent, cpackIfw, cpackIfwConfigureFile } from './cpack-components';
import { ctest, ctestUseLaunchers } from './ctest';
import { dependentOption } from './dependent-option';
import { driverOutputModules } from './driver-output';
import { exportHeader } from './export-header';
import { externalData } from './external-data';
import { featureSummaryModule } from './feature-summary';
import { fortranCInterface } from './fortran-c-interface';
import { gnuInstallDirs } from './gnu-install-dirs';
import { googleTest } from './google-test';
import { packageConfigHelpers, writeBasicConfigVersionFile } from './package-config';
import { printHelpers } from './print-helpers';
import { processorCount } from './processor-count';

export const standardModules: NativeModules = {
  ...driverOutputModules,
  CMakeDependentOption: dependentOption,
  CMakePackageConfigHelpers: packageConfigHelpers,
  CMakePrintHelpers: printHelpers,
  CPack: cpack,
  CPackComponent: cpackComponent,
  CPackIFW: cpackIfw,
  CPackIFWConfigureFile: cpackIfwConfigureFile,
  CTest: ctest,
  CTestUseLaunchers: ctestUseLaunchers,
  ExternalData: externalData,
  FeatureSummary: featureSummaryModule,
  FortranCInterface: fortranCInterface,
  GenerateExportHeader: exportHeader,
  GNUInstallDirs: gnuInstallDirs,
  GoogleTest: googleTest,
  ProcessorCount: processorCount,
  UseJava: useJava,
  UseSWIG: useSwig,
  WriteBasicConfigVersionFile: writeBasicConfigVersionFile,
  WriteCompilerDetectionHeader: compilerDetectionHeader,
};
