// Objective-C++.

import { CXX } from './cxx';
import type { Language } from './language';
import { objective } from './objc';

export const OBJCXX: Language = {
  ...objective(CXX),
  programs: ['clang++', 'c++', 'g++'],
  extension: 'mm',
  outranks: ['C', 'CXX'],
  headers: { extension: 'objcxx.hxx', reads: ['C', 'CXX', 'OBJC'] },
  unitySuffix: 'mm.mm',
  facts: {
    CMAKE_OBJCXX_SOURCE_FILE_EXTENSIONS: 'M;m;mm',
    CMAKE_OBJCXX_IGNORE_EXTENSIONS: 'inl;h;hpp;HPP;H;o;O',
    CMAKE_OBJCXX_LINKER_PREFERENCE: '25',
    CMAKE_OBJCXX_LINKER_PREFERENCE_PROPAGATES: '1',
  },
};
