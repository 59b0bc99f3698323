// The modules behind project() and enable_language(), which some projects include themselves.

import { enableLanguages } from '../../enable/languages';
import type { NativeModule, NativeModules } from '../../model/context';

const enabling =
  (...languages: string[]): NativeModule =>
  (cx) =>
    enableLanguages(cx, languages);

export const detectionModules: NativeModules = {
  CMakeDetermineSystem: enabling(),
  CMakeDetermineASMCompiler: enabling('ASM'),
  CMakeDetermineCCompiler: enabling('C'),
  CMakeDetermineCXXCompiler: enabling('CXX'),
  CMakeTestASMCompiler: enabling('ASM'),
  CMakeTestCCompiler: enabling('C'),
  CMakeTestCXXCompiler: enabling('CXX'),
};
