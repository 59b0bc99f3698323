// The modules behind project() and enable_language(), which some projects include themselves.

import { LANGUAGES } from '../../../toolchains/languages';
import { enableLanguages } from '../../enable/languages';
import { locateBinUtils } from '../../enable/locate';
import type { NativeModule, NativeModules } from '../../model/context';

const enabling =
  (...languages: string[]): NativeModule =>
  (cx) =>
    enableLanguages(cx, languages);

export const detectionModules: NativeModules = {
  CMakeFindBinUtils: (cx) => locateBinUtils(cx),
  CMakeDetermineSystem: enabling(),
  ...Object.fromEntries(
    LANGUAGES.flatMap(({ name }) =>
      ['Determine', 'Test'].map((step) => [`CMake${step}${name}Compiler`, enabling(name)]),
    ),
  ),
};
